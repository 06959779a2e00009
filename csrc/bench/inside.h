/* The bench's own fields, for the files that implement bench.h. */
#ifndef BENCH_INSIDE_H
#define BENCH_INSIDE_H

#include "bench/bench.h"
#include "bench/decoder.h"
#include "bench/frames.h"
#include "engine/rtl_engine.h"
#include "lcd1621/model.h"

enum { MOST_FINDINGS = 64 };

struct Bench {
    Board board;
    lcd1621_time now;
    bool halted;
    lcd1621_level host[LCD1621_INPUTS];

    bool has_rtl, has_model;
    RtlEngine rtl;
    lcd1621_model model;
    const lcd1621_state *live; /* in the engine that the watchers see */
    lcd1621_state state;       /* as they last saw it */
    bool diverged;

    Watchers watchers;
    Decoder decoder;
    FrameMeter meter;
    BenchTotals totals;
    unsigned steps; /* paces the progress callback */

    Finding findings[MOST_FINDINGS];
    size_t finding_count;
};

/* Gives an edge to the engines, and tells no one. */
void engines_set_pin(Bench *bench, lcd1621_pin pin, lcd1621_level level);

#endif
