/* Reads binary data in order, from a stretch of a file or from a zip archive. Many may be open on
 * one file at once. */
#ifndef CAPTURE_BYTES_H
#define CAPTURE_BYTES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <zip.h>

/* All zero is closed and empty. */
typedef struct {
    uint64_t offset; /* of the next byte, for messages */
    bool ran_out;    /* more was asked for than there is */
    bool is_damaged; /* it could not be read or unpacked */
    char entry_name[128];

    FILE *stream;
    zip_t *zip;
    zip_file_t *entry;
    uint64_t left; /* in the entry */
    bool is_chunked;
    unsigned chunk;
    size_t prefix_length, at, size;
    unsigned char buffer[1 << 15];
} Bytes;

void bytes_open_file(Bytes *bytes, FILE *stream, uint64_t offset);
void bytes_open_entry(Bytes *bytes, zip_t *zip, const char *name);

/* The entries whose names are `prefix` and a number, from `first` on, as one. */
void bytes_open_chunks(Bytes *bytes, zip_t *zip, const char *prefix, unsigned first);

/* Once those have run out: whether a later one follows, so that `chunk` is missing. */
bool bytes_miss_a_chunk(const Bytes *bytes);

void bytes_close(Bytes *bytes);

/* Makes buffer[at] up to buffer[size] hold something, unless it is all read. */
bool bytes_fill(Bytes *bytes);

/* `out` may be null, to pass over them. Returns how many there were. */
size_t bytes_read(Bytes *bytes, void *out, size_t size);

/* Little-endian. They give 0 past the end. */
uint64_t bytes_number(Bytes *bytes, size_t size);
double bytes_double(Bytes *bytes);
float bytes_float(Bytes *bytes);

#endif
