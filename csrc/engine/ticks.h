/* Where an oscillator's ticks fall: tick k >= 1 at floor(k * 10^12 / hz) ps, so nothing drifts.
 * Whole seconds are split off, which keeps every product in 64 bits up to LCD1621_MAX_HZ. */
#ifndef ENGINE_TICKS_H
#define ENGINE_TICKS_H

#include "lcd1621/types.h"

/* The number of the last tick at or before `time`. */
static inline uint64_t ticks_by(lcd1621_time time, uint32_t hz) {
    const uint64_t second = LCD1621_S;
    return (uint64_t)time / second * hz + (((uint64_t)time % second + 1) * hz - 1) / second;
}

static inline lcd1621_time time_of_tick(uint64_t tick, uint32_t hz) {
    const uint64_t second = LCD1621_S;
    return (lcd1621_time)(tick / hz * second + tick % hz * second / hz);
}

/* Goes from one tick to the next with no division. */
typedef struct {
    lcd1621_time time;
    uint32_t rest, hz; /* the tick's exact time is rest / hz ps later */
    lcd1621_time period;
    uint32_t period_rest;
} TickCursor;

static inline TickCursor cursor_at_tick(uint64_t tick, uint32_t hz) {
    const uint64_t second = LCD1621_S;
    return (TickCursor){time_of_tick(tick, hz), (uint32_t)(tick % hz * second % hz), hz,
                        (lcd1621_time)(second / hz), (uint32_t)(second % hz)};
}

static inline void cursor_advance(TickCursor *cursor) {
    cursor->rest += cursor->period_rest;
    bool carries = cursor->rest >= cursor->hz;
    cursor->rest -= carries ? cursor->hz : 0;
    cursor->time += cursor->period + carries;
}

#endif
