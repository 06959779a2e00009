/* Stretches for which a capture has no data: rows of X, or a simulation after $dumpoff. The bits
 * after one would be out of step, so the transfer is ended there, and the next is waited for. */
#ifndef CAPTURE_GAPS_H
#define CAPTURE_GAPS_H

#include "source/capture/capture.h"

/* It starts as all zero but for the first. */
typedef struct {
    bool x_is_no_data;
    Occurrences found;    /* those with data on either side */
    lcd1621_time missing; /* in all */
    uint64_t cut_transfers;

    bool has_data, in_gap, awaits_cs;
    lcd1621_time gap_start;
    Levels last;
} Gaps;

/* The first lanes are the pins. Gives `sink` none, one or two samples for each. */
void gaps_take(Gaps *gaps, const Sample *sample, SampleSink *sink, void *self);

/* If so, a sample with no unknown lane need only be put in `last`, and passed on. */
static inline bool gaps_are_far(const Gaps *gaps) {
    return gaps->has_data && !gaps->in_gap && !gaps->awaits_cs;
}

#endif
