/* The jobs of `lcd1621 claims`. Each prints its report, and returns the exit status. */
#ifndef CLI_CLAIMS_H
#define CLI_CLAIMS_H

#include "cli/command.h"
#include "run/measure.h"

typedef struct {
    BoardChoice board;
    bool json;
    bool rows;
    const char *only, *wave;
    const char *probe;
    MeasureOptions capture;
} ClaimsOptions;

int claims_of_datasheets(const ClaimsOptions *options);
int claims_of_capture(const ClaimsOptions *options);
int claims_of_probe(const ClaimsOptions *options);

#endif
