/* Turns traces in volts into levels. An edge counts once the trace is well past the threshold, and
 * is then put where it crossed. So it is known late, and the other lanes' edges wait for it. */
#ifndef CAPTURE_SLICER_H
#define CAPTURE_SLICER_H

#include "source/capture/volts.h"

typedef struct Slicer Slicer;

/* `levels` is by lane, and is read for `lanes` only. Free the result with free(). */
Slicer *slicer_new(uint64_t lanes, const TwoLevels *levels);

/* `row` has the other lanes' levels. A NAN is no sample. Returns whether to go on. */
bool slicer_take(Slicer *slicer, const Sample *row, const double *volts, SampleSink *sink,
                 void *self);
void slicer_end(Slicer *slicer, SampleSink *sink, void *self);

#endif
