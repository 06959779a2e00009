/* A list of bytes that may grow without bound: a short one costs no file, a long one no memory. */
#ifndef BASE_SPOOL_H
#define BASE_SPOOL_H

#include "base/failure.h"

#include <stddef.h>
#include <stdio.h>

enum { SPOOL_BLOCK = 1 << 13 };

/* All zero is an empty one. */
typedef struct {
    FILE *file;    /* the whole blocks */
    uint64_t size; /* of all that was added */
    int error;     /* the errno of the first block that was lost */
    uint8_t last[SPOOL_BLOCK];
} Spool;

void spool_add(Spool *spool, const void *bytes, size_t count);

/* False if anything that was added has been lost. */
bool spool_is_whole(const Spool *spool, Failure *failure);

void spool_close(Spool *spool);

/* Reads from the start. All zero but the spool is a fresh one; add nothing while it is in use. */
typedef struct {
    const Spool *spool;
    uint64_t at;
    uint8_t block[SPOOL_BLOCK];
} SpoolReader;

/* False if fewer than `count` bytes are left. */
bool spool_read(SpoolReader *reader, void *bytes, size_t count);

#endif
