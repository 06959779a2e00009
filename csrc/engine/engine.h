/* An implementation of the chip, on a board: the golden model, or the Verilated core. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "engine/board.h"

/* Each engine's own state begins with this. */
typedef struct Engine Engine;

struct Engine {
    const lcd1621_state *state; /* kept up to date */
    bool may_have_changed;      /* set at any change that it did not foresee; its user clears it */

    void (*set_pin)(Engine *engine, lcd1621_pin pin, lcd1621_level level);

    /* Takes the ticks after `now` and up to `limit`, and returns the time reached. One that cannot
     * foresee its changes stops at the first, and may stop sooner. */
    lcd1621_time (*run)(Engine *engine, lcd1621_time now, lcd1621_time limit);

    /* The time of its next change, unless a pin changes. Null if it cannot foresee that. One that
     * can always runs to its limit, at a cost that does not grow with it. */
    const lcd1621_time *next_change;

    /* Remembers its whole state, and tells whether that has come back. Both are called just after
     * a change. The time is no part of the state, and only one that foresees may keep it. */
    void (*mark)(Engine *engine);
    bool (*is_at_mark)(const Engine *engine);

    void (*close)(Engine *engine);
};

/* Powers it on, at time 0, and borrows the board. Null if memory runs out. */
typedef Engine *EngineOpener(const Board *board, const bool starts_low[LCD1621_INPUTS]);

EngineOpener model_engine_open, rtl_engine_open;

#endif
