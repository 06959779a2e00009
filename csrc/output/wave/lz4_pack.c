#include "output/wave/lz4_pack.h"

#include "base/macros.h"
#include "output/wave/words.h"

#include <string.h>

enum { SHORTEST_COPY = 4, FARTHEST_COPY = UINT16_MAX, LENGTH_IN_TOKEN = 15 };
enum { HASH_BITS = 12, RUN_WORDS = 8 };

/* The format wants no copy to begin, and none to end, within so many bytes of the end. */
enum { START_MARGIN = 12, END_MARGIN = 5 };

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
    for (; length + sizeof(uint64_t) <= most; length += sizeof(uint64_t)) {
        uint64_t differing = word_at(one + length) ^ word_at(other + length);
        if (differing)
            return length + lowest_byte(differing);
    }
    while (length < most && one[length] == other[length])
        length++;
    return length;
}

/* Where each run of so many words was last seen, by its hash. */
typedef uint32_t Places[1 << HASH_BITS];

/* Notes the place. Returns how far back at least its first word can be copied from, or 0. */
static ALWAYS_INLINE size_t look_back(Places places, const uint8_t *in, size_t at, size_t words) {
    uint64_t sum = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < words; i++)
        sum = (sum << 7 | sum >> 57) + word_at(in + at + i * sizeof sum);
    uint32_t *place = &places[sum * 0x9E3779B97F4A7C15U >> (64 - HASH_BITS)];
    size_t distance = at - *place;
    *place = (uint32_t)at;
    return distance <= FARTHEST_COPY && word_at(in + at) == word_at(in + at - distance) ? distance
                                                                                        : 0;
}

/* A signal has few values, so a word soon comes again, but what follows it is seldom the same. A
 * place where a long run was the same gives fewer and longer copies. */
size_t lz4_pack(const uint8_t *in, size_t size, uint8_t *out) {
    Places of_words = {0}, of_runs = {0};
    uint8_t *end = out;
    size_t done = 0;
    for (size_t at = 1; at + START_MARGIN <= size;) {
        size_t distance = look_back(of_words, in, at, 1);
        if (!distance) {
            at++;
            continue;
        }
        size_t better =
            at + RUN_WORDS * sizeof(uint64_t) <= size ? look_back(of_runs, in, at, RUN_WORDS) : 0;
        distance = better ? better : distance;
        size_t length = length_in_common(in + at, in + at - distance, size - END_MARGIN - at);
        end = put_literals(end, in + done, at - done, length - SHORTEST_COPY);
        *end++ = (uint8_t)distance;
        *end++ = (uint8_t)(distance >> 8);
        end = put_rest_of_length(end, length - SHORTEST_COPY);
        done = at += length;
    }
    return (size_t)(put_literals(end, in + done, size - done, 0) - out);
}
