/* The four wires of the bus, and who drives DATA. */
#ifndef WAVE_BUS_PINS_H
#define WAVE_BUS_PINS_H

#include "bench/bench.h"
#include "output/wave/trace.h"

/* What both sides drive. */
typedef struct {
    uint8_t host[LCD1621_INPUTS]; /* lcd1621_level, by lcd1621_pin */
    uint8_t chip;                 /* likewise, on DATA */
} BusLevels;

BusLevels bus_levels(const Bench *bench);

/* '0' or '1', with the pull-up; for DATA, 'x' while both sides drive it. */
char bus_wire_letter(const Board *board, const BusLevels *levels, lcd1621_pin pin);

const char *bus_wire_name(lcd1621_pin pin); /* "cs_n" */

static inline bool part_has_input(const lcd1621_part *part, lcd1621_pin pin) {
    return pin != LCD1621_RD || (part->pins & LCD1621_HAS_RD);
}

typedef struct {
    Trace *trace;
    const Board *board;
    SignalId wires[LCD1621_INPUTS], driver;
    char letters[LCD1621_INPUTS]; /* as last set */
    const char *driver_name;      /* likewise */
} BusPins;

void bus_pins_declare(BusPins *pins, Trace *trace, const char *scope, const Board *board);
void bus_pins_set(BusPins *pins, BusLevels levels);

#endif
