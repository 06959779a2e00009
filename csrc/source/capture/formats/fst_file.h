/* An FST file: a row of sections, each a type and a length. This reads all but the value changes.
 *
 * Debian has no FST library, Verilator's newer releases ship no reader, and fstapi ends the
 * process on a bad file. */
#ifndef CAPTURE_FST_FILE_H
#define CAPTURE_FST_FILE_H

#include "source/capture/formats/unpack.h"
#include "source/capture/reader.h"

/* For any one table that is held in memory, and for one block's changes together. */
enum { FST_TABLE_LIMIT_MIB = 256 };

typedef struct {
    FILE *stream;
    const Channels *channels; /* a channel's signal is its FST handle, less one */
    off_t size;
    uint64_t tick_fs;
    size_t signals;
    uint32_t *sizes; /* of each signal's value, in bytes */
} Fst;

enum {
    FST_CHANGES = 1,
    FST_GEOMETRY = 3,
    FST_NAMES_GZIP = 4,
    FST_CHANGES_ALIASED = 5,
    FST_NAMES_LZ4 = 6,
    FST_NAMES_LZ4_TWICE = 7,
    FST_CHANGES_ALIASED_2 = 8,
};

typedef struct {
    int type;
    off_t start, end; /* of what follows the type and the length */
} FstSection;

/* Steps to the next whole section; from a zeroed one, to the first. */
bool fst_next_section(const Fst *fst, FstSection *section);

/* Bytes in memory. Reading past their end gives zeros, and marks them as bad. */
typedef struct {
    unsigned char *data; /* to be freed */
    size_t size, at;
    bool is_bad;
} Blob;

Blob blob_load(const Fst *fst, off_t start, uint64_t size);

/* Replaces what is left of them with its unpacked form. */
void blob_unpack(Blob *blob, Packing packing, uint64_t size);

unsigned blob_byte(Blob *blob);
uint64_t blob_u64(Blob *blob);
uint64_t blob_varint(Blob *blob);
const unsigned char *blob_take(Blob *blob, uint64_t count); /* null past the end */

bool fst_read_header(Fst *fst, CaptureInfo *info, Failure *failure);

#endif
