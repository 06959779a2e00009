/* Drops short pulses, such as ringing leaves in a capture. The other edges keep their times. */
#ifndef CAPTURE_DEGLITCH_H
#define CAPTURE_DEGLITCH_H

#include "source/capture/capture.h"

/* It starts as all zero but for the first two. */
typedef struct {
    lcd1621_time shortest; /* of the pulses that are kept */
    uint64_t counted_lanes;
    Occurrences dropped;

    bool has_begun;
    Levels given, taken; /* a lane in which they differ has an edge on trial */
    lcd1621_time since[MAX_LANES];
} Deglitcher;

/* Returns whether to go on. */
bool deglitcher_take(Deglitcher *deglitcher, const Sample *sample, SampleSink *sink, void *self);
void deglitcher_end(Deglitcher *deglitcher, SampleSink *sink, void *self);

#endif
