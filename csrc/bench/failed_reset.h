/* The state of a chip whose power-on reset has failed. */
#ifndef BENCH_FAILED_RESET_H
#define BENCH_FAILED_RESET_H

#include "lcd1621/types.h"

typedef struct {
    uint8_t ram[LCD1621_SEGS];
    uint8_t commands[10]; /* those that bring a new chip into it */
} RandomState;

/* The same for a seed on every machine. */
RandomState random_state(uint32_t seed);

#endif
