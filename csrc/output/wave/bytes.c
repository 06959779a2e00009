#include "output/wave/bytes.h"

#include "output/wave/lz4_pack.h"

#include <stdlib.h>
#include <zlib.h>

enum { ZLIB_WINDOW = 15, GZIP_WINDOW = 15 + 16, WORTH_PACKING = 32 };

/* What repeats this much needs no large table, and zlib goes over all of it for each window. */
enum { MEMORY_LEVEL = 5 };

bool bytes_reserve(Bytes *bytes, size_t more) {
    size_t room = 2 * bytes->size + more;
    uint8_t *data = realloc(bytes->data, room);
    if (!data) {
        bytes->failed = true;
        return false;
    }
    bytes->data = data;
    bytes->room = room;
    return true;
}

void bytes_add_signed_varint(Bytes *bytes, int64_t number) {
    for (; number < -0x40 || number >= 0x40; number = (number - (number & 0x7F)) / 0x80)
        bytes_add_byte(bytes, (uint64_t)number | 0x80);
    bytes_add_byte(bytes, (uint64_t)number & 0x7F);
}

void bytes_add_u64(Bytes *bytes, uint64_t number) {
    for (int shift = 56; shift >= 0; shift -= 8)
        bytes_add_byte(bytes, number >> shift);
}

void bytes_append(Bytes *bytes, const Bytes *more) {
    bytes->failed |= more->failed;
    bytes_add(bytes, more->data, more->size);
}

static void append_deflated(Bytes *bytes, const Bytes *more, int window) {
    z_stream stream = {.next_in = more->data, .avail_in = (uInt)more->size};
    bool done = false;
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, window, MEMORY_LEVEL, Z_DEFAULT_STRATEGY) ==
        Z_OK) {
        stream.avail_out = (uInt)deflateBound(&stream, more->size);
        if (bytes_have_room(bytes, stream.avail_out)) {
            stream.next_out = bytes->data + bytes->size;
            done = deflate(&stream, Z_FINISH) == Z_STREAM_END;
            bytes->size += stream.total_out;
        }
        deflateEnd(&stream);
    }
    bytes->failed |= more->failed || !done;
}

void bytes_append_gzip(Bytes *bytes, const Bytes *more) {
    append_deflated(bytes, more, GZIP_WINDOW);
}

static void append_lz4(Bytes *bytes, const Bytes *more) {
    if (bytes_have_room(bytes, lz4_longest(more->size)))
        bytes->size += lz4_pack(more->data, more->size, bytes->data + bytes->size);
    bytes->failed |= more->failed;
}

size_t bytes_append_packed(Bytes *bytes, const Bytes *more, Packer packer) {
    size_t start = bytes->size;
    if (more->size > WORTH_PACKING) {
        if (packer == BY_LZ4)
            append_lz4(bytes, more);
        else
            append_deflated(bytes, more, ZLIB_WINDOW);
        if (bytes->size - start < more->size)
            return bytes->size - start;
        bytes->size = start;
    }
    bytes_append(bytes, more);
    return more->size;
}

void bytes_recycle(Bytes *bytes) {
    size_t room = bytes->size + bytes->size / 8;
    if (!room) {
        bytes_free(bytes);
        return;
    }
    uint8_t *data = room < bytes->room ? realloc(bytes->data, room) : NULL;
    *bytes = data ? (Bytes){data, .room = room} : (Bytes){bytes->data, .room = bytes->room};
}

void bytes_free(Bytes *bytes) {
    free(bytes->data);
    *bytes = (Bytes){0};
}
