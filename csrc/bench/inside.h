/* The bench's own fields, for the files that implement bench.h. */
#ifndef BENCH_INSIDE_H
#define BENCH_INSIDE_H

#include "bench/bench.h"
#include "bench/decoder.h"
#include "bench/echo.h"
#include "bench/frames.h"
#include "engine/engine.h"

enum { MOST_ENGINES = 2 };

struct Bench {
    Board board;
    lcd1621_time now;
    bool halted;
    lcd1621_level host[LCD1621_INPUTS];

    /* Watchers see the first, and it sets the pace. Any other must foresee its changes. */
    Engine *engines[MOST_ENGINES];
    size_t engine_count;
    lcd1621_state state; /* the first's, as the watchers last saw it */
    bool diverged;

    Watchers watchers;
    Decoder decoder;
    Echo *echo;
    FrameMeter meter;
    BenchTotals totals;
    unsigned steps; /* paces the progress callback */
};

/* Gives an edge to the engines, and tells no one. */
void engines_set_pin(Bench *bench, lcd1621_pin pin, lcd1621_level level);

#endif
