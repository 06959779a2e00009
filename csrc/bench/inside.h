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
    bool halted;
    lcd1621_level host[LCD1621_INPUTS];

    /* Watchers see the pacer: the first, unless that rests. Any other must foresee its changes. */
    Engine *engines[MOST_ENGINES];
    size_t engine_count, pacer;
    lcd1621_state state; /* the pacer's, as the watchers last saw it */
    Recurrence recurrence;
    bool diverged;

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

/* Gives an edge to the engines, and tells no one. */
void engines_set_pin(Bench *bench, lcd1621_pin pin, lcd1621_level level);

#endif
