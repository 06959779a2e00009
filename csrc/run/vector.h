/* A run that a vector drives. */
#ifndef RUN_VECTOR_H
#define RUN_VECTOR_H

#include "run/run.h"

/* Borrows `stream`, which must be seekable, and `name`. */
Run *run_open_vector(const RunOptions *options, FILE *stream, const char *name, Failure *failure);

/* For such a run: the line that was being played at its first mismatch; 0 if it had none. */
uint64_t run_mismatch_line(const Run *run);

#endif
