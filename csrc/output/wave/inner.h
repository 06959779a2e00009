/* The RTL's inner signals. A second core is given the bench's pin edges and ticks, and is read
 * after each. */
#ifndef WAVE_INNER_H
#define WAVE_INNER_H

#include "bench/bench.h"
#include "output/wave/trace.h"

typedef struct Inner Inner;

/* At time 0. Declares its signals under `scope`. Null if memory runs out. */
Inner *inner_open(Trace *trace, const char *scope, const Board *board);
void inner_close(Inner *inner); /* takes null */

/* Sets every signal that has changed, or all of them the first time. */
void inner_sample(Inner *inner);

/* Neither samples. */
void inner_tick(Inner *inner, lcd1621_source source);
void inner_set_pin(void *self, lcd1621_pin pin, lcd1621_level level);

#endif
