#include "output/wave/lz4_pack.h"

#include <string.h>

enum { SHORTEST_COPY = 4, FARTHEST_COPY = UINT16_MAX, LENGTH_IN_TOKEN = 15, HASH_BITS = 12 };

/* The format wants no copy to begin, and none to end, within so many bytes of the end. */
enum { START_MARGIN = 12, END_MARGIN = 5 };

static uint64_t word_at(const uint8_t *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

static uint8_t in_token(size_t length) {
    return (uint8_t)(length < LENGTH_IN_TOKEN ? length : LENGTH_IN_TOKEN);
}

static uint8_t *put_rest_of_length(uint8_t *out, size_t length) {
    if (length < LENGTH_IN_TOKEN)
        return out;
    for (length -= LENGTH_IN_TOKEN; length >= UINT8_MAX; length -= UINT8_MAX)
        *out++ = UINT8_MAX;
    *out = (uint8_t)length;
    return out + 1;
}

static uint8_t *put_literals(uint8_t *out, const uint8_t *literals, size_t count,
                             size_t copy_code) {
    *out = (uint8_t)(in_token(count) << 4 | in_token(copy_code));
    out = put_rest_of_length(out + 1, count);
    memcpy(out, literals, count);
    return out + count;
}

static size_t length_in_common(const uint8_t *one, const uint8_t *other, size_t most) {
    size_t length = 0;
    while (length + sizeof(uint64_t) <= most && word_at(one + length) == word_at(other + length))
        length += sizeof(uint64_t);
    while (length < most && one[length] == other[length])
        length++;
    return length;
}

size_t lz4_pack(const uint8_t *in, size_t size, uint8_t *out) {
    uint32_t last_seen[1 << HASH_BITS] = {0}; /* by the hash of the word there */
    uint8_t *end = out;
    size_t done = 0;
    for (size_t at = 1; at + START_MARGIN <= size;) {
        uint32_t *seen = &last_seen[word_at(in + at) * 0x9E3779B97F4A7C15U >> (64 - HASH_BITS)];
        size_t distance = at - *seen;
        *seen = (uint32_t)at;
        if (distance > FARTHEST_COPY || word_at(in + at) != word_at(in + at - distance)) {
            at++;
            continue;
        }
        size_t length = length_in_common(in + at, in + at - distance, size - END_MARGIN - at);
        end = put_literals(end, in + done, at - done, length - SHORTEST_COPY);
        *end++ = (uint8_t)distance;
        *end++ = (uint8_t)(distance >> 8);
        end = put_rest_of_length(end, length - SHORTEST_COPY);
        done = at += length;
    }
    return (size_t)(put_literals(end, in + done, size - done, 0) - out);
}
