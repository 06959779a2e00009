/* Finds the two levels of a trace in one pass, and in fixed memory. */
#ifndef CAPTURE_HISTOGRAM_H
#define CAPTURE_HISTOGRAM_H

#include "source/capture/volts.h"

enum { HISTOGRAM_BINS = 2048 };

/* A sample this near a level, as a share of the swing, has settled there. */
#define SETTLED_WITHIN 0.15

/* All zero is empty. The bins lie evenly about 0 V, and double in width as the trace needs. */
typedef struct {
    uint64_t counts[HISTOGRAM_BINS], samples, times;
    double sums[HISTOGRAM_BINS];
    double bin_volts, least, most;
    lcd1621_time first_time, last_time, shortest_step, longest_step;
} Histogram;

void histogram_add(Histogram *histogram, double volts);

/* For every sample, even one that is off the screen. */
void histogram_add_time(Histogram *histogram, lcd1621_time time);

TwoLevels histogram_levels(const Histogram *histogram);

#endif
