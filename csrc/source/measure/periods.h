/* The period of a square wave that may come in bursts, and have glitches. */
#ifndef MEASURE_PERIODS_H
#define MEASURE_PERIODS_H

#include "lcd1621/types.h"

#include <stddef.h>

/* A measured value, and how far off the recording may have put it. */
typedef struct {
    double value, error;
} Figure;

/* Periods that are alike. */
typedef struct {
    double sum; /* seconds */
    uint64_t count, bursts;
    uint64_t even; /* those of them whose two halves are alike */

    /* Without the first and last of each burst, which switching it on and off may have cut. */
    double inner_sum;
    uint64_t inner_count;
} PeriodGroup;

/* All zero is the start. */
typedef struct {
    PeriodGroup groups[12];
    size_t latest;  /* the group of the last period, from 1; 0 after a break */
    double pending; /* that period, unless it began a burst */
    lcd1621_time edges[2];
    unsigned edge_count; /* since the last break, up to 2 */
    lcd1621_time half;   /* the latest */
} PeriodMeter;

void periods_take_edge(PeriodMeter *meter, lcd1621_time time);

/* The next edge does not continue the wave. */
void periods_break(PeriodMeter *meter);

/* The group with the most periods. Its count may be 0. */
const PeriodGroup *periods_commonest(const PeriodMeter *meter);

/* Of that group; failing one, from a half period. 0 if there was none either. */
Figure periods_frequency(const PeriodMeter *meter, lcd1621_time resolution);

#endif
