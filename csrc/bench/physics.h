/* What multiplexing theory asks of a steady frame. It comes from neither engine. */
#ifndef BENCH_PHYSICS_H
#define BENCH_PHYSICS_H

#include "bench/events.h"
#include "lcd1621/part.h"

/* Over a dot on a scanned common, as a fraction of VLCD. `bias` is 2 or 3. */
double rms_when_on(unsigned bias, unsigned commons);
double rms_when_off(unsigned bias, unsigned commons);

/* For a steady, driven frame: no DC on any dot, the right RMS, and lit dots that equal the RAM.
 * If not, the mismatch's text says where. */
bool physics_holds(const Frame *frame, const lcd1621_part *part, Mismatch *mismatch);

#endif
