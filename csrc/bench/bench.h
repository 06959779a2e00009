/* The bench takes timed pin events, runs the RTL and the golden model in lockstep, and tells its
 * watchers what happens. It prints nothing and has no global state. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "bench/events.h"
#include "engine/board.h"

typedef struct Bench Bench;

enum { BENCH_RECENT_TRANSFERS = 4 };

typedef struct {
    uint64_t transfers;            /* times /CS fell */
    uint64_t commands;             /* command bytes received */
    uint64_t frames;               /* frames that have ended */
    uint64_t frames_checked;       /* driven frames compared between RTL and model */
    uint64_t frames_steady;        /* steady driven frames checked against the physics */
    uint64_t frames_by_recurrence; /* of those, known from an earlier period: see recurrence.h */
    uint64_t mismatches;
    Mismatch first_mismatch;
    Transfer before_mismatch[BENCH_RECENT_TRANSFERS]; /* oldest first */
    size_t before_mismatch_count;
} BenchTotals;

/* Powers the chip on, at time 0. Null if memory runs out. */
Bench *bench_open(const Board *board);
void bench_close(Bench *bench);

/* Watchers are called in the order in which they were added. If there is no room for one more, it
 * is closed and the result is false. */
bool bench_watch(Bench *bench, const Watcher *watcher);
void bench_unwatch(Bench *bench, const void *self); /* does not close it; not from a callback */

/* Before time starts: every tick will be simulated. */
void bench_forbid_recurrence(Bench *bench);

/* ---- Driving ---- */

/* At the present time, after the ticks of that time. /RD is ignored on a part that has none. */
void bench_set_pin(Bench *bench, lcd1621_pin pin, lcd1621_level level);

/* Edges of one timestamp, taken in the order: /CS falls, DATA, /WR, /RD, /CS rises. */
void bench_set_pins(Bench *bench, const lcd1621_level levels[LCD1621_INPUTS]);

/* Time never goes back, and stops at LCD1621_TIME_LIMIT. */
void bench_run_until(Bench *bench, lcd1621_time time);
void bench_wait(Bench *bench, lcd1621_time span);

/* Runs to the chip's next change, but not past `limit`. Returns whether there was one. */
bool bench_run_to_change(Bench *bench, lcd1621_time limit);

/* Runs to the end of `count` whole frames, or for their nominal time if the scan stands still. */
void bench_run_frames(Bench *bench, uint64_t count);

/* From now on time stands still and pins are ignored. Callbacks may call it. */
void bench_halt(Bench *bench);
bool bench_is_halted(const Bench *bench);

/* What follows is a tail, in which the pins only seem to rest. */
void bench_end_input(Bench *bench);

/* Ends the run: watchers are told. */
void bench_finish(Bench *bench);

/* ---- Looking ---- */

const Board *bench_board(const Bench *bench);
lcd1621_time bench_now(const Bench *bench);
lcd1621_time bench_input_end(const Bench *bench); /* now, while the input lasts */

/* The RTL's state, unless only the model runs. */
const lcd1621_state *bench_state(const Bench *bench);

/* The golden model's state; null if only the RTL runs. */
const lcd1621_state *bench_model_state(const Bench *bench);

/* What the host drives. */
lcd1621_level bench_host_level(const Bench *bench, lcd1621_pin pin);

/* What the host reads on DATA: the chip's level if it drives, else its own or the pull-up's. */
bool bench_read_data(const Bench *bench);

/* Whether the clock is enabled and its source has ticks. */
bool bench_is_ticking(const Bench *bench);

/* The transfer under way, or else the last one; null before the first. */
const Transfer *bench_transfer(const Bench *bench);

/* The last whole frame; null before the first. */
const Frame *bench_last_frame(const Bench *bench);

/* What the glass shows: the last frame's dots, or none while it is undriven or frozen. */
void bench_lit_dots(const Bench *bench, uint8_t lit[LCD1621_SEGS]);

const BenchTotals *bench_totals(const Bench *bench);

#endif
