/* What the ChipProbe sketch printed: lines of the form `A5 changed=0 set=0`. */
#ifndef PROBE_PROBE_RESULT_H
#define PROBE_PROBE_RESULT_H

#include "base/failure.h"

#include <stdio.h>

enum { PROBE_MAX_VALUES = 100 };

typedef struct {
    struct {
        char line[8], key[16];
        long value;
    } values[PROBE_MAX_VALUES];
    size_t count;
} ProbeResult;

/* Takes the last whole result in the file, which may be all that a serial monitor showed. */
bool probe_result_read(ProbeResult *result, FILE *stream, const char *name, Failure *failure);

/* Null if the sketch did not print it. */
const long *probe_value(const ProbeResult *result, const char *line, const char *key);

#endif
