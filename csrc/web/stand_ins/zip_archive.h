/* The calls of libzip that the program makes: it reads stored and deflated entries from a source
 * of its own. */
#ifndef STAND_INS_ZIP_ARCHIVE_H
#define STAND_INS_ZIP_ARCHIVE_H

#include <stdbool.h>
#include <stdint.h>
#include <zip.h>

struct zip_source {
    zip_source_callback serve;
    void *self;
};

typedef struct {
    char *name;
    uint64_t size, packed_size, header_at;
    uint32_t crc;
    uint16_t method;
    bool is_encrypted;
} ZipEntry;

struct zip {
    zip_source_t *source;
    ZipEntry *entries;
    size_t count;
    zip_error_t error;
};

/* False unless all `size` bytes were there. */
bool zip_read_at(zip_t *zip, uint64_t offset, void *bytes, size_t size);

static inline uint64_t zip_number(const uint8_t *bytes, int size) {
    uint64_t value = 0;
    while (size--)
        value = value << 8 | bytes[size];
    return value;
}

#endif
