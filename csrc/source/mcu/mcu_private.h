/* Shared by the mcu*.c files that use libsimavr. */
#ifndef MCU_MCU_PRIVATE_H
#define MCU_MCU_PRIVATE_H

#include "source/mcu/mcu.h"

#ifdef HAVE_SIMAVR

#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/sim_avr.h>

#define NO_CYCLE UINT64_MAX

/* libsimavr's SPI takes 100 us for any byte and moves no pin, so this one replaces it. */
typedef struct {
    avr_spi_t *unit; /* null if the MCU has none */
    bool starting;   /* SPDR was written by the present instruction */
    uint8_t control; /* SPCR, as of the last whole instruction */
    uint8_t sending, receiving, received;
    unsigned edges_done;
    uint64_t half_period, next_edge; /* in cycles; NO_CYCLE between bytes */
    bool mosi;
} Spi;

typedef struct {
    avr_ioport_t *unit;  /* null if the MCU lacks this port */
    uint8_t driven, low; /* as the peer last saw them */
    uint8_t ddr, data;   /* the registers, as of the last whole instruction */
} Port;

struct Mcu {
    avr_io_t reset_hook; /* first, so that its callback can find the rest */
    avr_t *avr;
    const Image *image;
    McuPinout pinout;
    Port ports[MCU_PORTS];
    uint64_t edge_counts[MCU_PINS];
    Spi spi;
    int level_interrupt_pin;

    const McuPeer *peer;
    uint64_t peer_due, end; /* cycles */
    bool registers_touched, was_reset;
    bool crashed;
    Failure crash;
    char serial[4096];
    size_t serial_size;
};

enum { ERASED = 0xFFFF };

static inline unsigned opcode_at(const avr_t *avr, uint32_t address) {
    if (address >= avr->flashend)
        return ERASED;
    return avr->flash[address] | (unsigned)avr->flash[address + 1] << 8;
}

/* mcu_explain.c */
Failure mcu_place(const Mcu *mcu, uint32_t address); /* "in main (0x01A4)" */
void mcu_crash_at(Mcu *mcu, uint32_t address, const char *cause);

/* mcu_open.c */
void mcu_relax_level_interrupts(Mcu *mcu);

/* mcu_run.c */
lcd1621_time mcu_time_of(const Mcu *mcu, uint64_t cycle);

/* Tells the peer the time, and what the pins now are. */
void mcu_exchange(Mcu *mcu, lcd1621_time time);

/* mcu_ports.c. Takes the present state of registers and SPI; returns whether a pin changed. */
bool mcu_update_outputs(Mcu *mcu);

/* mcu_spi.c */
void spi_take_over(Mcu *mcu, avr_spi_t *unit);
void spi_reset(Spi *spi);
void spi_after_instruction(Mcu *mcu);
void spi_take_edge(Mcu *mcu);
bool spi_is_master(const Spi *spi);
bool spi_clock_level(const Spi *spi);

#endif
#endif
