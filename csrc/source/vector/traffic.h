/* Constrained-random traffic, written as a vector so that what is saved is what was run. */
#ifndef VECTOR_TRAFFIC_H
#define VECTOR_TRAFFIC_H

#include "engine/board.h"

#include <stdio.h>

/* The seed picks what `choice` leaves open. One seed gives the same text on every machine. */
bool traffic_write(FILE *out, uint64_t seed, uint64_t transfers, const BoardChoice *choice,
                   Failure *failure);

#endif
