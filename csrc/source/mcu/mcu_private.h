/* Shared by the mcu*.c files that use libsimavr. */
#ifndef MCU_MCU_PRIVATE_H
#define MCU_MCU_PRIVATE_H

#include "source/mcu/mcu.h"

#ifdef HAVE_SIMAVR

#include "source/mcu/mcu_family.h"
#include "source/mcu/opcode.h"

#include <simavr/avr_adc.h>
#include <simavr/avr_eeprom.h>
#include <simavr/avr_extint.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/avr_timer.h>
#include <simavr/avr_twi.h>
#include <simavr/avr_watchdog.h>
#include <simavr/sim_avr.h>

#define NO_CYCLE UINT64_MAX

/* Data follows its clock by this much, so a host in the wrong mode fails as it does on a board. */
#define CLOCK_TO_DATA (10 * LCD1621_NS)

/* A guarded register takes a write for four cycles after the one that unlocks it, which takes two.
 */
enum { UNLOCKED_CYCLES = 6 };

enum { MAX_GATES = 16, MAX_FLAGS = 48, MAX_GAPS = 8 };

/* libsimavr counts the CPU's cycles. From `cycle` on, each is `divider` ticks of the oscillator. */
typedef struct {
    uint64_t cycle, tick;
    unsigned divider;
    uint64_t unlocked_until; /* the cycle */
} Clock;

/* The clocks that run, from all to none. In SLEEP_SAVE only the timer for a watch crystal has one.
 */
typedef enum { AWAKE, SLEEP_IDLE, SLEEP_ADC, SLEEP_SAVE, SLEEP_DOWN } SleepDepth;

/* A unit of libsimavr's whose clock can stop. Its pending events are held here meanwhile. */
typedef struct {
    avr_io_t *unit;
    size_t size;
    avr_timer_t *timer; /* the same unit, if it is one */
    bool stopped;
    uint64_t stopped_at;
    avr_cycle_timer_slot_t held[8];
    size_t held_count;
} Gate;

typedef struct {
    avr_watchdog_t *unit;
    avr_int_vector_t vector;
    lcd1621_time began, due; /* the present count */
    uint64_t unlocked_until;
    bool has_bitten;
} Watchdog;

typedef struct {
    avr_eeprom_t *unit;
    lcd1621_time done; /* LCD1621_NEVER unless it is writing */
    uint64_t unlocked_until;
} Eeprom;

typedef struct {
    avr_int_vector_t overflow;
    uint8_t control, data, buffer, count;
    bool clock, out;
    bool shift_strobe, toggle_strobe; /* written by the present instruction */
} Usi;

/* libsimavr's SPI takes 100 us for any byte and moves no pin, so this one replaces it. */
typedef struct {
    avr_spi_t *unit; /* null if the MCU has none */
    bool starting;   /* SPDR was written by the present instruction */
    uint8_t control; /* SPCR, as of the last whole instruction */
    uint8_t sending, receiving, received;
    unsigned edges_done;
    uint64_t half_period, next_edge; /* in cycles; NO_CYCLE between bytes */
    uint64_t held_for;               /* what was left of that wait as its clock stopped */
    bool mosi, stopped;
} Spi;

typedef struct {
    avr_ioport_t *unit;  /* null if the MCU lacks this port */
    uint8_t driven, low; /* as the peer last saw them */
    uint8_t ddr, data;   /* the registers, as of the last whole instruction */
} Port;

struct Mcu {
    avr_t *avr;
    const Image *image;
    const McuFamily *family;
    McuPinout pinout;
    uint32_t hz;
    Clock clock;
    SleepDepth sleep;
    unsigned opcode; /* the present instruction */
    uint32_t instruction_at;

    Port ports[MCU_PORTS];
    uint64_t edge_counts[MCU_PINS];
    Spi spi;
    Usi usi;
    Watchdog watchdog;
    Eeprom eeprom;
    avr_adc_t *adc;
    avr_twi_t *twi;
    Gate gates[MAX_GATES];
    size_t gate_count;

    avr_extint_t *external;
    avr_int_vector_t *flags[MAX_FLAGS]; /* the interrupts that a flag holds */
    size_t flag_count;
    int level_interrupt_pin;
    avr_int_vector_t *held_low; /* that pin's interrupt, while its level asks for it */

    const McuPeer *peer;
    lcd1621_time peer_due, end;
    uint64_t next_event, end_cycle;
    bool registers_touched;
    bool crashed;
    Failure crash;
    McuGap gaps[MAX_GAPS];
    const char *gap_names[MAX_GAPS];
    size_t gap_count;
    char serial[4096];
    size_t serial_size;
};

enum { ERASED = 0xFFFF };

static inline unsigned opcode_at(const avr_t *avr, uint32_t address) {
    if (address >= avr->flashend)
        return ERASED;
    return avr->flash[address] | (unsigned)avr->flash[address + 1] << 8;
}

static inline bool register_bit(const Mcu *mcu, avr_regbit_t bit) {
    return avr_regbit_get(mcu->avr, bit);
}

/* mcu_clock.c */
lcd1621_time mcu_time_of(const Mcu *mcu, uint64_t cycle);
uint64_t mcu_first_cycle_from(const Mcu *mcu, lcd1621_time time);
void clock_take_over(Mcu *mcu);
void clock_set_divider(Mcu *mcu, unsigned divider);

/* mcu_eeprom.c */
void eeprom_take_over(Mcu *mcu);
void eeprom_finish(Mcu *mcu);

/* mcu_explain.c */
Failure mcu_place(const Mcu *mcu, uint32_t address); /* "in main (0x01A4)" */
void mcu_crash_at(Mcu *mcu, uint32_t address, const char *cause);

/* mcu_gaps.c */
void gaps_after_write(Mcu *mcu, unsigned address);

/* mcu_interrupts.c */
void interrupts_take_over(Mcu *mcu);
void interrupts_reset(Mcu *mcu);
void interrupts_after_write(Mcu *mcu, unsigned address);
void interrupts_serve(Mcu *mcu);

/* mcu_open.c. Puts our functions in the place of libsimavr's. They are given `mcu`. */
void mcu_take_writes(Mcu *mcu, unsigned address, avr_io_write_t write);
void mcu_take_reads(Mcu *mcu, unsigned address, avr_io_read_t read);

/* mcu_ports.c. Takes the present state of registers, SPI and USI; returns whether a pin changed. */
bool mcu_update_outputs(Mcu *mcu);
void ports_take_over(Mcu *mcu);
void ports_after_write(Mcu *mcu, unsigned address);
bool mcu_pin_level(const Mcu *mcu, int pin);
void mcu_toggle_latches(Mcu *mcu, const avr_ioport_t *unit, uint8_t bits);

/* mcu_run.c. Tells the peer the time, and what the pins now are, if one has changed. */
void mcu_show_outputs(Mcu *mcu, lcd1621_time time);

/* mcu_sleep.c */
void sleep_begin(Mcu *mcu);
void sleep_end(Mcu *mcu);
void sleep_update_clocks(Mcu *mcu);
bool gate_owns(const Gate *gate, const avr_cycle_timer_slot_t *event);

/* mcu_spi.c */
void spi_take_over(Mcu *mcu);
void spi_reset(Spi *spi);
void spi_set_stopped(Mcu *mcu, bool stopped);
void spi_after_instruction(Mcu *mcu);
void spi_take_edge(Mcu *mcu);
bool spi_is_master(const Spi *spi);
bool spi_clock_level(const Spi *spi);

/* mcu_usi.c */
void usi_take_over(Mcu *mcu);
void usi_reset(Usi *usi);
void usi_after_instruction(Mcu *mcu);
bool usi_drives_output(const Usi *usi);

/* mcu_watchdog.c */
void watchdog_take_over(Mcu *mcu);
void watchdog_feed(Mcu *mcu);
void watchdog_time_out(Mcu *mcu);
void watchdog_after_reset(Mcu *mcu, uint8_t earlier_causes);

#endif
#endif
