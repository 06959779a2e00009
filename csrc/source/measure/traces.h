/* COM and SEG traces in memory, as means over cells of equal length, which also takes out noise. */
#ifndef MEASURE_TRACES_H
#define MEASURE_TRACES_H

#include "source/measure/output_pins.h"

#define CELL_TIME (20 * LCD1621_US)

enum { MOST_CELLS = 1 << 23 }; /* of all traces together: 84 s of two */

typedef struct {
    lcd1621_time start;      /* of the first cell */
    lcd1621_time resolution; /* the cell, or the recording's sample period if that is longer */
    size_t count, length;    /* traces, and cells in each */
    bool is_cut;             /* at MOST_CELLS */
    float *cells;            /* a row of `count` for each time */
} Traces;

/* Of the pins' `lcd`, between two times. Call traces_free whatever the result. */
bool traces_load(Traces *traces, Capture *capture, const OutputPins *pins, lcd1621_time from,
                 lcd1621_time to, Failure *failure);
void traces_free(Traces *traces);

static inline double trace_cell(const Traces *traces, size_t trace, size_t cell) {
    return traces->cells[cell * traces->count + trace];
}

/* Between two places, counted in cells; those that lie partly inside count in part. */
double trace_mean(const Traces *traces, size_t trace, double from, double to);

#endif
