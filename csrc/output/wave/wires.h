/* A VCD of the 1-bit pins alone, as a logic analyser would record them, for sigrok and PulseView.
 * They take no vector, real, string, x or z, and make a sample of every unit of time. */
#ifndef WAVE_WIRES_H
#define WAVE_WIRES_H

#include "bench/bench.h"

#include <stdio.h>

typedef struct Wires Wires;

/* At time 0. The bench frees it. */
Wires *wires_attach(Bench *bench, lcd1621_time from, lcd1621_time to, Failure *failure);

/* After the run. Errors in writing `out` are left in it. */
bool wires_write(Wires *wires, FILE *out, Failure *failure);

#endif
