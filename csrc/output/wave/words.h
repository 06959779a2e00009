/* Comparing bytes eight at a time. */
#ifndef WAVE_WORDS_H
#define WAVE_WORDS_H

#include <stdint.h>
#include <string.h>

/* The first byte is the lowest. */
static inline uint64_t word_at(const uint8_t *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

/* The place of the lowest byte that is not zero; there must be one. */
static inline unsigned lowest_byte(uint64_t word) {
    return (unsigned)__builtin_ctzll(word) / 8;
}

#endif
