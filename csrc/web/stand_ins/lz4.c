/* The one call of liblz4 that the program makes. */
#include <lz4.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
    const unsigned char *at, *end;
} Input;

/* A length of 15 goes on in bytes, up to the first that is not 255. */
static bool take_length(Input *input, size_t *length, size_t most) {
    for (bool goes_on = *length == 15; goes_on && *length <= most;) {
        if (input->at == input->end)
            return false;
        *length += *input->at;
        goes_on = *input->at++ == 255;
    }
    return *length <= most;
}

/* A block is sequences: a token, literals, and in all but the last a copy of earlier output. */
int LZ4_decompress_safe(const char *src, char *dst, int compressedSize, int dstCapacity) {
    enum { SHORTEST_COPY = 4 };
    Input input = {(const unsigned char *)src, (const unsigned char *)src + compressedSize};
    size_t done = 0, room = (size_t)dstCapacity;
    while (input.at < input.end) {
        size_t token = *input.at++, literals = token >> 4, copied = token & 15;
        if (!take_length(&input, &literals, room - done) ||
            literals > (size_t)(input.end - input.at))
            return -1;
        memcpy(dst + done, input.at, literals);
        input.at += literals;
        done += literals;
        if (input.end - input.at < 2)
            return input.at == input.end ? (int)done : -1;

        size_t distance = input.at[0] | (size_t)input.at[1] << 8;
        input.at += 2;
        if (!take_length(&input, &copied, room) || copied + SHORTEST_COPY > room - done)
            return -1;
        if (distance == 0 || distance > done)
            return -1;
        for (copied += SHORTEST_COPY; copied; copied--, done++)
            dst[done] = dst[done - distance];
    }
    return -1;
}
