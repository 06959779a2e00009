/* Compressed data, in the forms that FST and .gz files use. Failures have no place in them yet. */
#ifndef CAPTURE_UNPACK_H
#define CAPTURE_UNPACK_H

#include "base/failure.h"

#include <stdio.h>
#include <sys/types.h>
#include <zlib.h>

/* A stretch of a file, read in order. It may be stored, or in zlib or gzip form. */
typedef struct {
    FILE *stream;
    off_t next, end;
    bool is_packed, is_damaged;
    bool is_whole; /* packed data has reached its end, and its checksum is right */
    z_stream zlib;
    unsigned char input[1 << 14];
} Inflow;

bool inflow_open(Inflow *inflow, FILE *stream, off_t start, off_t end, bool is_packed);

/* Gives less than `size` only at the end, or where the data is damaged or cut short. */
size_t inflow_read(Inflow *inflow, unsigned char *out, size_t size);
void inflow_close(Inflow *inflow);

off_t size_of_stream(FILE *stream);

/* A temporary file with what the gzip data at `start` holds, even if that is cut short. */
FILE *gunzip(FILE *stream, off_t start, bool *is_cut_short, Failure *failure);

typedef enum { PACKED_ZLIB, PACKED_LZ4, PACKED_FASTLZ } Packing;

/* Whether `in` unpacks to exactly `size` bytes. */
bool unpack(Packing packing, const unsigned char *in, size_t in_size, unsigned char *out,
            size_t size);

#endif
