/* With a glass, the diagnosis can tell when nibbles were sent in the wrong bit order. */
#ifndef CHECK_REVERSED_NIBBLES_H
#define CHECK_REVERSED_NIBBLES_H

#include "bench/bench.h"
#include "glass/glass.h"

/* `glass` must last until bench_finish. False if memory runs out. */
bool reversed_nibbles_attach(Bench *bench, const Glass *glass);

#endif
