/* The checks that watch every run and report findings. The bench frees them. */
#ifndef CHECK_CHECKS_H
#define CHECK_CHECKS_H

#include "bench/bench.h"

typedef struct TimingCheck TimingCheck;

/* The datasheet's bus limits, for the board's part and VDD. Null if memory runs out. */
TimingCheck *timing_check_attach(Bench *bench);

/* The protocol, and the reasons for a blank display. False if memory runs out. */
bool diagnosis_attach(Bench *bench);

#endif
