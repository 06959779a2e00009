/* Writes LZ4's block format. liblz4 is not used, since a program that only records a waveform
 * links with zlib alone. */
#ifndef WAVE_LZ4_PACK_H
#define WAVE_LZ4_PACK_H

#include <stddef.h>
#include <stdint.h>

static inline size_t lz4_longest(size_t size) {
    return size + size / 255 + 16;
}

/* `size` is below 4 GiB, and `out` has room for lz4_longest(size). Returns how much it took. */
size_t lz4_pack(const uint8_t *in, size_t size, uint8_t *out);

#endif
