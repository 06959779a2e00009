/* Writes what a bench is given as a vector file, edge for edge, so that `lcd1621 run` repeats it.
 */
#ifndef CAPTURE_VECTOR_WRITER_H
#define CAPTURE_VECTOR_WRITER_H

#include "check/findings.h"

#include <stdio.h>

typedef struct {
    Bench *bench;
    FILE *out;
    lcd1621_time written_until;
} VectorWriter;

/* At time 0. `writer` must last as long as the bench. `source` names the capture. */
bool vector_writer_attach(VectorWriter *writer, Bench *bench, FILE *out, const char *source);

/* After bench_finish: expects the RAM and the findings. */
void vector_writer_end(const VectorWriter *writer, const Findings *findings);

#endif
