/* How often each channel of a capture changes, over the whole file. */
#ifndef CAPTURE_ACTIVITY_H
#define CAPTURE_ACTIVITY_H

#include "source/capture/capture.h"

typedef struct {
    uint64_t *edges; /* by channel; to be freed */
    lcd1621_time length;
} Activity;

/* Without `takes_traces`, those in volts are given no edges. */
bool capture_activity(Capture *capture, bool takes_traces, Activity *activity, Failure *failure);

/* For a reader whose files may hold far more nets than there are lanes, to count them in a pass. */
typedef struct EdgeTally EdgeTally;

bool tally_wants(const EdgeTally *tally, size_t signal);

/* `low` has a bit for each bit of the signal that is 0. */
void tally_take(EdgeTally *tally, size_t signal, uint64_t low);

#endif
