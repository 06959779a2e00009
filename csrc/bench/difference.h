/* Says how the RTL's state differs from the golden model's. */
#ifndef BENCH_DIFFERENCE_H
#define BENCH_DIFFERENCE_H

#include "bench/events.h"

/* Pins come first. */
void describe_difference(Mismatch *mismatch, const lcd1621_state *rtl, const lcd1621_state *model,
                         double vlcd);

#endif
