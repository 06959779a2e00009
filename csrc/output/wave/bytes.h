/* A growing run of bytes, with the encodings that FST uses. A zeroed one is empty. */
#ifndef WAVE_BYTES_H
#define WAVE_BYTES_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    uint8_t *data;
    size_t size, room;
    bool failed; /* memory ran out, and something is missing */
} Bytes;

bool bytes_reserve(Bytes *bytes, size_t more);

/* Makes it, if need be. */
static inline bool bytes_have_room(Bytes *bytes, size_t more) {
    return bytes->room - bytes->size >= more || bytes_reserve(bytes, more);
}

static inline void bytes_add(Bytes *bytes, const void *data, size_t size) {
    if (size > 0 && bytes_have_room(bytes, size)) {
        memcpy(bytes->data + bytes->size, data, size);
        bytes->size += size;
    }
}

static inline void bytes_add_byte(Bytes *bytes, uint64_t byte) {
    bytes_add(bytes, &(uint8_t){(uint8_t)byte}, 1);
}

enum { LONGEST_VARINT = 10 };

/* LEB128: seven bits a byte, the lowest first. Returns its end. */
static inline uint8_t *put_varint(uint8_t *at, uint64_t number) {
    for (; __builtin_expect(number >= 0x80, false); number >>= 7)
        *at++ = (uint8_t)(number | 0x80);
    *at = (uint8_t)number;
    return at + 1;
}

static inline void bytes_add_varint(Bytes *bytes, uint64_t number) {
    if (bytes_have_room(bytes, LONGEST_VARINT))
        bytes->size = (size_t)(put_varint(bytes->data + bytes->size, number) - bytes->data);
}

void bytes_add_signed_varint(Bytes *bytes, int64_t number);

/* Eight bytes, the highest first. */
void bytes_add_u64(Bytes *bytes, uint64_t number);

/* These pass on the failure of `more`. */
void bytes_append(Bytes *bytes, const Bytes *more);
void bytes_append_gzip(Bytes *bytes, const Bytes *more);

typedef enum { BY_ZLIB, BY_LZ4 } Packer;

/* Compressed if that makes it shorter, and else as it is. Returns the size added. */
size_t bytes_append_packed(Bytes *bytes, const Bytes *more, Packer packer);

/* Empties it, and keeps as much room as it had used. */
void bytes_recycle(Bytes *bytes);

void bytes_free(Bytes *bytes);

#endif
