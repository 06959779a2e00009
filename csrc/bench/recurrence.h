/* Not simulating what is already known. When the whole state of every engine comes back with no
 * pin edge and no mismatch in between, every later period is the same, until the next edge.
 *
 * The RTL then rests, and the model, which it matched for a whole period, speaks for both. Where
 * the watchers allow it, whole periods are also jumped over. */
#ifndef BENCH_RECURRENCE_H
#define BENCH_RECURRENCE_H

#include "bench/bench.h"

typedef struct {
    uint64_t ticks, frames;
} ScanCount;

typedef struct {
    bool is_off;
    uint64_t steady_frames; /* in a row, since the last edge or mismatch */

    /* The search: the engines' states at `mark` are compared with those of each later half slot. */
    ScanCount mark;
    uint64_t half_slots, patience; /* since the mark, and until it moves on; 0 if there is none */

    ScanCount period; /* 0 until it is found */
    uint64_t rests_from_tick;
    lcd1621_time rests_from;
} Recurrence;

/* Brings a resting RTL up to the present. */
void recurrence_wake_rtl(Bench *bench);

/* Ticks have just begun a half slot, and the engines agree. */
void recurrence_take_half_slot(Bench *bench);

/* Jumps as far as is allowed, if at all, and stays well short of this time and count of frames. */
void recurrence_jump(Bench *bench, lcd1621_time limit, uint64_t last_frame);

#endif
