/* The supply current: the datasheet's IDD or ISTB, and what flows out through the pull-ups. */
#ifndef ELECTRICAL_SUPPLY_H
#define ELECTRICAL_SUPPLY_H

#include "bench/bench.h"
#include "electrical/figures.h"

/* How a bus pin loads its pull-up. A host on a lower supply draws from it even when high. */
typedef enum { LOAD_NONE, LOAD_LOW, LOAD_HOST_HIGH, PIN_LOADS } PinLoad;

/* How long each state and load has lasted. Read it through the functions below. */
typedef struct {
    const Bench *bench;
    const lcd1621_state *chip;
    bool has_rd;
    DcFigures figures;
    Current pull_up[PIN_LOADS];
    unsigned state;
    PinLoad load[LCD1621_INPUTS];
    lcd1621_time state_since, load_since[LCD1621_INPUTS];
    lcd1621_time in_state[SUPPLY_STATES], under_load[LCD1621_INPUTS][PIN_LOADS];
} Supply;

/* Before the watchers that read it; averages need that to be at time 0. The bench borrows `supply`.
 */
bool supply_attach(Supply *supply, Bench *bench);

Current supply_now(const Supply *supply);

enum { SUPPLY_SITUATIONS = SUPPLY_STATES * PIN_LOADS * PIN_LOADS * PIN_LOADS * PIN_LOADS };

/* A number that decides the present current. */
static inline unsigned supply_situation(const Supply *supply) {
    const PinLoad *load = supply->load;
    return (((supply->state * PIN_LOADS + load[0]) * PIN_LOADS + load[1]) * PIN_LOADS + load[2]) *
               PIN_LOADS +
           load[3];
}

/* Over the run so far; at time 0, the present current. */
Current supply_average(const Supply *supply);

lcd1621_time supply_time_in(const Supply *supply, unsigned state);
lcd1621_time supply_time_low(const Supply *supply, lcd1621_pin pin);

/* What the pull-up of one pin adds to the average. */
Current supply_pin_average(const Supply *supply, lcd1621_pin pin);

/* Whether the board keeps the chip awake, whatever SYS DIS says. */
bool supply_cannot_sleep(const Board *board, const lcd1621_settings *settings);

#endif
