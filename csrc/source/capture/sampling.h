/* What the times of a capture's edges show of how it was sampled. All zero is the start. */
#ifndef CAPTURE_SAMPLING_H
#define CAPTURE_SAMPLING_H

#include "lcd1621/types.h"

typedef struct {
    lcd1621_time common_divisor; /* of the gaps between edges */
    unsigned gaps_tried, unfit_rates;

    /* Of /WR within transfers. The arrays are by the pulse's level. */
    lcd1621_time shortest_pulse, shortest_at;
    uint64_t shortest_transfer, pulses, varied[2];
    lcd1621_time last_width[2], least_jitter[2];

    uint64_t widths_seen; /* bit n: a pulse on some pin lasted from 2^n ps to twice that */
} Sampling;

void sampling_take_gap(Sampling *sampling, lcd1621_time gap);
void sampling_take_pulse(Sampling *sampling, bool is_high, lcd1621_time start, lcd1621_time width,
                         uint64_t transfer);

void sampling_take_width(Sampling *sampling, lcd1621_time width);

/* A round time between the shortest pulses and the rest; 0 if they do not stand well apart. */
lcd1621_time sampling_glitch_limit(const Sampling *sampling);

/* The longest period on whose grid every edge lies; 0 with fewer than two edges. */
lcd1621_time sampling_step(const Sampling *sampling);

/* For how many of the two levels pulses vary by one step, as they do for an analyser with a clock
 * of its own. A simulator or a script puts its edges on a grid too, but exactly where they belong.
 */
unsigned sampling_jittery_levels(const Sampling *sampling);

#endif
