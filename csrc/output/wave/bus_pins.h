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

/* After that, for one pin: DATA, or one that only the host drives. */
void bus_pins_set_data(BusPins *pins, lcd1621_level host, lcd1621_level chip);

static inline void bus_pins_take_edge(BusPins *pins, const PinEvent *edge) {
    char letter = edge->level == LCD1621_LOW ? '0' : '1';
    if (letter == pins->letters[edge->pin])
        return;
    pins->letters[edge->pin] = letter;
    trace_set(pins->trace, pins->wires[edge->pin], letter);
}

#endif
