/* Vector files: stimulus with expectations. docs/reference/vectors.md gives the language. */
#ifndef VECTOR_VECTOR_H
#define VECTOR_VECTOR_H

#include "check/findings.h"

#include <stdio.h>

typedef struct Vector Vector;

/* Reads the whole text once, so that a bad line is refused before anything runs. Borrows `stream`,
 * which must be seekable, and `name`. What `choice` says overrides the file's head. */
Vector *vector_open(FILE *stream, const char *name, const BoardChoice *choice, Failure *failure);
void vector_close(Vector *vector);

const Board *vector_board(const Vector *vector);

/* Roughly when it ends, for a progress bar. */
lcd1621_time vector_duration(const Vector *vector);

/* Told of each expectation that is not met, as "file:line: what". */
typedef void VectorUnmet(void *self, const char *message);

/* Plays it on a bench that was opened with vector_board. False if the file can no longer be read.
 */
bool vector_play(Vector *vector, Bench *bench, VectorUnmet *unmet, void *self, Failure *failure);

/* After bench_finish: judges the expectations on findings. */
void vector_judge_findings(Vector *vector, const Findings *findings);

uint64_t vector_expectation_count(const Vector *vector);

/* The line that was last played. */
uint64_t vector_line(const Vector *vector);

#endif
