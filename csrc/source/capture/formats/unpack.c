#include "source/capture/formats/unpack.h"

#include "base/temp_file.h"

#include <limits.h>
#include <lz4.h>
#include <string.h>

enum { ZLIB_OR_GZIP = MAX_WBITS + 32, GZIP_LIMIT_GIB = 1 };

bool inflow_open(Inflow *inflow, FILE *stream, off_t start, off_t end, bool is_packed) {
    *inflow = (Inflow){.stream = stream, .next = start, .end = end, .is_packed = is_packed};
    return !is_packed || inflateInit2(&inflow->zlib, ZLIB_OR_GZIP) == Z_OK;
}

static size_t read_stored(Inflow *inflow, unsigned char *out, size_t size) {
    if (inflow->next >= inflow->end || fseeko(inflow->stream, inflow->next, SEEK_SET) != 0)
        return 0;
    if ((uint64_t)(inflow->end - inflow->next) < size)
        size = (size_t)(inflow->end - inflow->next);
    size = fread(out, 1, size, inflow->stream);
    inflow->next += (off_t)size;
    return size;
}

size_t inflow_read(Inflow *inflow, unsigned char *out, size_t size) {
    if (!inflow->is_packed)
        return read_stored(inflow, out, size);
    z_stream *zlib = &inflow->zlib;
    zlib->next_out = out;
    zlib->avail_out = (uInt)size;
    int result = Z_OK;
    while (zlib->avail_out && result == Z_OK) {
        if (!zlib->avail_in) {
            zlib->next_in = inflow->input;
            zlib->avail_in = (uInt)read_stored(inflow, inflow->input, sizeof inflow->input);
        }
        result = inflate(zlib, Z_NO_FLUSH);
    }
    inflow->is_damaged |= result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR;
    inflow->is_whole = result == Z_STREAM_END;
    return size - zlib->avail_out;
}

void inflow_close(Inflow *inflow) {
    if (inflow->is_packed)
        inflateEnd(&inflow->zlib);
}

off_t size_of_stream(FILE *stream) {
    return fseeko(stream, 0, SEEK_END) == 0 ? ftello(stream) : 0;
}

/* Files joined with cat, and those from bgzip, have several members. Padding may follow the last.
 */
static bool begin_next_member(Inflow *inflow) {
    unsigned char magic;
    off_t start = inflow->next -= (off_t)inflow->zlib.avail_in;
    inflow->zlib.avail_in = 0;
    bool follows = inflow->is_whole && read_stored(inflow, &magic, 1) == 1 && magic == 0x1F;
    inflow->next = start;
    return follows && inflateReset(&inflow->zlib) == Z_OK;
}

static bool pour(Inflow *inflow, FILE *out, Failure *failure) {
    unsigned char block[1 << 16];
    uint64_t total = 0;
    for (size_t size;
         (size = inflow_read(inflow, block, sizeof block)) > 0 || begin_next_member(inflow);) {
        if ((total += size) > (uint64_t)GZIP_LIMIT_GIB << 30)
            return fail(failure, "it unpacks to more than the limit of %d GiB; unpack it first",
                        GZIP_LIMIT_GIB);
        if (fwrite(block, 1, size, out) != size)
            break;
    }
    return temp_file_rewind(out, failure) &&
           (!inflow->is_damaged || fail(failure, "the compressed data is damaged"));
}

FILE *gunzip(FILE *stream, off_t start, bool *is_cut_short, Failure *failure) {
    Inflow inflow;
    FILE *out = temp_file_open();
    if (!out) {
        fail_temporary(failure);
        return NULL;
    }
    bool ok = (inflow_open(&inflow, stream, start, size_of_stream(stream), true) ||
               fail(failure, "out of memory")) &&
              pour(&inflow, out, failure);
    *is_cut_short = !inflow.is_whole;
    inflow_close(&inflow);
    if (ok)
        return out;
    fclose(out);
    return NULL;
}

typedef struct {
    const unsigned char *at, *end;
    bool ran_out;
} Input;

static size_t next_byte(Input *input) {
    input->ran_out |= input->at == input->end;
    return input->ran_out ? 0 : *input->at++;
}

/* An instruction's top three bits are 0 for literals, and else the length of a copy. The first
 * instruction's hold the level instead. Level 2 has longer lengths and distances. */
static bool unpack_fastlz(Input input, unsigned char *out, size_t size) {
    bool is_level_2 = input.at < input.end && *input.at >> 5 == 1;
    size_t done = 0;
    while (input.at < input.end) {
        size_t instruction = next_byte(&input), length = done ? instruction >> 5 : 0;
        size_t low_bits = instruction & 31, distance = 0;
        if (length) {
            for (size_t more = length == 7 ? 255 : 0; more == 255; more *= is_level_2)
                length += more = next_byte(&input);
            distance = low_bits << 8 | next_byte(&input);
            if (is_level_2 && distance == 8191) {
                distance += next_byte(&input) << 8;
                distance += next_byte(&input);
            }
            distance++;
        }
        length = length ? length + 2 : low_bits + 1;
        if (length > size - done || distance > done)
            return false;
        for (; length; length--, done++)
            out[done] = distance ? out[done - distance] : (unsigned char)next_byte(&input);
    }
    return done == size && !input.ran_out;
}

bool unpack(Packing packing, const unsigned char *in, size_t in_size, unsigned char *out,
            size_t size) {
    if (in_size > INT_MAX || size > INT_MAX)
        return false;
    if (packing == PACKED_FASTLZ)
        return unpack_fastlz((Input){in, in + in_size, false}, out, size);
    if (packing == PACKED_LZ4)
        return LZ4_decompress_safe((const char *)in, (char *)out, (int)in_size, (int)size) ==
               (int)size;
    z_stream zlib = {.next_in = (unsigned char *)in,
                     .avail_in = (uInt)in_size,
                     .next_out = out,
                     .avail_out = (uInt)size};
    bool ok = inflateInit2(&zlib, ZLIB_OR_GZIP) == Z_OK && inflate(&zlib, Z_FINISH) == Z_STREAM_END;
    inflateEnd(&zlib);
    return ok && zlib.avail_out == 0;
}
