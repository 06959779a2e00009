/* What the times of a capture's edges show of how it was sampled. All zero is the start. */
#ifndef CAPTURE_SAMPLING_H
#define CAPTURE_SAMPLING_H

#include "lcd1621/types.h"

#include <stdlib.h>

enum { SAMPLING_ROUNDING = 1100 /* ps */, GAPS_TO_TRY = 2000 };

typedef struct {
    lcd1621_time common_divisor; /* of the gaps between edges */
    lcd1621_time last_gap;
    unsigned gaps_tried, unfit_rates;

    /* Of /WR within transfers. The arrays are by the pulse's level. */
    lcd1621_time shortest_pulse, shortest_at;
    uint64_t shortest_transfer, pulses, varied[2];
    lcd1621_time last_width[2], least_jitter[2];

    uint64_t widths_seen; /* bit n: a pulse on some pin lasted from 2^n ps to twice that */
} Sampling;

void sampling_try_gap(Sampling *sampling, lcd1621_time gap);

/* After the first gaps, only one that is off the grid tells anything. */
static inline void sampling_take_gap(Sampling *sampling, lcd1621_time gap) {
    if (sampling->gaps_tried < GAPS_TO_TRY ||
        (gap != sampling->last_gap && gap % sampling->common_divisor))
        sampling_try_gap(sampling, gap);
    sampling->last_gap = gap;
}

static inline void sampling_take_pulse(Sampling *sampling, bool is_high, lcd1621_time start,
                                       lcd1621_time width, uint64_t transfer) {
    if (!sampling->shortest_transfer || width < sampling->shortest_pulse) {
        sampling->shortest_pulse = width;
        sampling->shortest_at = start;
        sampling->shortest_transfer = transfer;
    }
    sampling->pulses++;
    lcd1621_time last = sampling->last_width[is_high], jitter = llabs(width - last);
    if (width == last)
        return;
    if (jitter > SAMPLING_ROUNDING && last) {
        lcd1621_time *least = &sampling->least_jitter[is_high];
        sampling->varied[is_high]++;
        if (!*least || jitter < *least)
            *least = jitter;
    }
    sampling->last_width[is_high] = width;
}

static inline void sampling_take_width(Sampling *sampling, lcd1621_time width) {
    if (width > 0)
        sampling->widths_seen |= UINT64_C(1) << (63 ^ __builtin_clzll((uint64_t)width));
}

/* A round time between the shortest pulses and the rest; 0 if they do not stand well apart. */
lcd1621_time sampling_glitch_limit(const Sampling *sampling);

/* The longest period on whose grid every edge lies; 0 with fewer than two edges. */
lcd1621_time sampling_step(const Sampling *sampling);

/* For how many of the two levels pulses vary by one step, as they do for an analyser with a clock
 * of its own. A simulator or a script puts its edges on a grid too, but exactly where they belong.
 */
unsigned sampling_jittery_levels(const Sampling *sampling);

#endif
