/* The calls of zlib that the program makes. The work is pako's, on the JavaScript side. */
#include "web/host.h"

#include <zlib.h>

/* The handle lies in a field that zlib reserves for itself. */
static int handle_of(const z_stream *strm) {
    return (int)strm->reserved;
}

static int begin(z_stream *strm, bool packs, int level, int window) {
    strm->total_in = strm->total_out = 0;
    strm->reserved = (uLong)host_flate_open(packs, level, window);
    return strm->reserved ? Z_OK : Z_STREAM_ERROR;
}

static int step(z_stream *strm, int flush) {
    uint32_t flow[4] = {(uint32_t)(uintptr_t)strm->next_in, strm->avail_in,
                        (uint32_t)(uintptr_t)strm->next_out, strm->avail_out};
    int result = host_flate_step(handle_of(strm), flow, flush);
    uInt taken = strm->avail_in - flow[1], given = strm->avail_out - flow[3];
    strm->next_in += taken;
    strm->avail_in -= taken;
    strm->total_in += taken;
    strm->next_out += given;
    strm->avail_out -= given;
    strm->total_out += given;
    return result;
}

static int end(z_stream *strm) {
    host_flate_close(handle_of(strm));
    strm->reserved = 0;
    return Z_OK;
}

int inflateInit2_(z_streamp strm, int windowBits, const char *version, int stream_size) {
    (void)version, (void)stream_size;
    return begin(strm, false, 0, windowBits);
}

int inflate(z_streamp strm, int flush) {
    return step(strm, flush);
}

int inflateReset(z_streamp strm) {
    strm->total_in = strm->total_out = 0;
    return host_flate_reset(handle_of(strm));
}

int inflateEnd(z_streamp strm) {
    return end(strm);
}

int deflateInit2_(z_streamp strm, int level, int method, int windowBits, int memLevel, int strategy,
                  const char *version, int stream_size) {
    (void)method, (void)memLevel, (void)strategy, (void)version, (void)stream_size;
    return begin(strm, true, level, windowBits);
}

int deflate(z_streamp strm, int flush) {
    return step(strm, flush);
}

int deflateEnd(z_streamp strm) {
    return end(strm);
}

/* Fixed codes take at most nine bits for a byte. The rest is for the wrapper and block heads. */
uLong compressBound(uLong sourceLen) {
    return sourceLen + sourceLen / 7 + 64;
}

uLong deflateBound(z_streamp strm, uLong sourceLen) {
    (void)strm;
    return compressBound(sourceLen);
}

int compress2(Bytef *dest, uLongf *destLen, const Bytef *source, uLong sourceLen, int level) {
    z_stream strm = {.next_in = (Bytef *)source,
                     .avail_in = (uInt)sourceLen,
                     .next_out = dest,
                     .avail_out = (uInt)*destLen};
    if (begin(&strm, true, level, MAX_WBITS) != Z_OK)
        return Z_STREAM_ERROR;
    int result = step(&strm, Z_FINISH);
    *destLen = strm.total_out;
    end(&strm);
    return result == Z_STREAM_END ? Z_OK : Z_BUF_ERROR;
}

uLong crc32(uLong crc, const Bytef *buf, uInt len) {
    static uint32_t table[256];
    for (uint32_t byte = table[255] ? 256 : 1; byte < 256; byte++) {
        uint32_t rest = byte;
        for (int bit = 0; bit < 8; bit++)
            rest = rest >> 1 ^ (rest & 1 ? 0xEDB88320 : 0);
        table[byte] = rest;
    }
    uint32_t sum = ~(uint32_t)crc;
    for (uInt i = 0; i < len; i++)
        sum = table[(sum ^ buf[i]) & 0xFF] ^ sum >> 8;
    return ~sum;
}
