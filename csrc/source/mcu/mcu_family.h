/* The AVRs that can be run, and what libsimavr does not know of them. Addresses are in the data
 * space, and 0 stands for a register that the family lacks. */
#ifndef MCU_MCU_FAMILY_H
#define MCU_MCU_FAMILY_H

#include "base/failure.h"

typedef struct {
    uint8_t address, enable;
    uint8_t mode_bits[3]; /* the masks of SM0, SM1 and SM2 */
} SleepRegister;

/* Each mask stops the clock of a unit. */
typedef struct {
    uint8_t address, timers[3], spi, usi;
} PowerRegister;

typedef struct {
    uint8_t control, buffer; /* USISR and USIDR follow USICR */
    uint8_t overflow_vector;
    int in, out, clock; /* pins */
} UsiLayout;

/* A write with `value` under `mask` turns on something that is not simulated. */
typedef struct {
    uint8_t address, mask, value;
    const char *what;
} Unmodelled;

typedef struct {
    const char *cores; /* libsimavr's names, each between spaces */
    SleepRegister sleep;
    PowerRegister power;
    uint8_t prescaler, xdiv, calibration; /* CLKPR, XDIV, OSCCAL */
    uint8_t waking_edges;                 /* bit n: an edge on INTn is seen without the I/O clock */
    bool is_old;  /* read-only PINx, a slow EEPROM, and no watchdog interrupt */
    bool is_tiny; /* no multiplier */
    UsiLayout usi;
    const Unmodelled *unmodelled; /* ends with a null `what` */
} McuFamily;

/* Null if that core of libsimavr's is not offered. */
const McuFamily *mcu_family_of(const char *core);

/* Whether `name` is the part `core`, or one that differs from it only in its last letters. */
bool mcu_is_variant_of(const char *name, const char *core);

#endif
