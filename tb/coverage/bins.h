/* Functional coverage: the situations that the tests must bring about. */
#ifndef TB_COVERAGE_BINS_H
#define TB_COVERAGE_BINS_H

#include "bench/bench.h"

#include <stdio.h>

enum { MOST_PARTS = 16, RATES = 8 };

typedef struct {
    size_t part; /* of the bench that is being watched */
    uint64_t commands[MOST_PARTS][256];
    uint64_t cut_states[LCD1621_READ + 1];
    uint64_t drives[2][3][LCD1621_EXT + 1]; /* bias - 2, commons - 2, source */
    uint64_t rates[RATES][LCD1621_WDT_MODE + 1];
} Bins;

/* Adds what happens on the bench to the bins. */
bool bins_watch(Bins *bins, Bench *bench);

/* A line for each bin, empty or not: "bin", its group, its name and its count, between tabs. */
void bins_print(const Bins *bins, FILE *out);

#endif
