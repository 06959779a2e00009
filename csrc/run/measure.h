/* A real chip in a capture, measured and held to its datasheet. */
#ifndef RUN_MEASURE_H
#define RUN_MEASURE_H

#include "source/measure/measurement.h"

typedef struct {
    const char *path; /* "-" is standard input */
    const char *pins, *svg;
    CaptureHints hints;
} MeasureOptions;

/* Writes the plot too, if one is asked for. Null on bad input. */
Measurement *measure_open(const MeasureOptions *options, const BoardChoice *choice,
                          Failure *failure);
void measure_close(Measurement *measurement);

#endif
