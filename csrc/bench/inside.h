/* The bench's own fields, for the files that implement bench.h. */
#ifndef BENCH_INSIDE_H
#define BENCH_INSIDE_H

#include "bench/bench.h"
#include "bench/decoder.h"
#include "bench/echo.h"
#include "bench/frames.h"
#include "bench/recurrence.h"
#include "engine/engine.h"

enum { MOST_ENGINES = 2 };

struct Bench {
    Board board;
    lcd1621_time now, last_edge;
    lcd1621_time input_end; /* LCD1621_NEVER while the input lasts */
    bool halted;
    lcd1621_level host[LCD1621_INPUTS];

    /* Watchers see the pacer: the first, unless that rests. Any other must foresee its changes. */
    Engine *engines[MOST_ENGINES]; /* null past the count */
    size_t engine_count, pacer;
    lcd1621_state state; /* the pacer's, as the watchers last saw it */
    Recurrence recurrence;
    bool diverged;
    bool echo_is_due;  /* it has had news since it last agreed */
    bool physics_held; /* for the last frame */

    Watchers watchers;
    Decoder decoder;
    Echo *echo;
    FrameMeter meter;
    BenchTotals totals;
    unsigned steps; /* paces the progress callback */
};

static inline bool rtl_rests(const Bench *bench) {
    return bench->pacer > 0;
}

/* Before a pin edge and at a mismatch. */
static inline void recurrence_forget(Bench *bench) {
    Recurrence *recurrence = &bench->recurrence;
    if (rtl_rests(bench))
        recurrence_wake_rtl(bench);
    recurrence->steady_frames = recurrence->patience = recurrence->period.ticks = 0;
}

/* Gives an edge to the engines, and tells no one. */
static inline void engines_set_pin(Bench *bench, lcd1621_pin pin, lcd1621_level level) {
    Engine *const *engines = bench->engines;
    engines[0]->set_pin(engines[0], pin, level);
    if (engines[1])
        engines[1]->set_pin(engines[1], pin, level);
}

#endif
