/* Draws the display as it stands at a given time, or at the end of a run that is shorter. */
#ifndef PICTURE_DISPLAY_AT_H
#define PICTURE_DISPLAY_AT_H

#include "bench/bench.h"
#include "glass/glass.h"

/* Borrows `glass`, which may be null, and `out` until bench_finish. False if memory runs out. */
bool display_at_attach(Bench *bench, lcd1621_time time, const Glass *glass, FILE *out);

#endif
