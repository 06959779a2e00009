#include "report/html/page.h"

#include "base/safe_file.h"
#include "lcd1621/types.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

bool page_pack(PageData *data, const char *json, size_t size) {
    enum { LEVEL = 4 }; /* higher levels take several times as long on a clock's edges */
    uLongf room = compressBound((uLong)size);
    data->bytes = malloc(room);
    if (!data->bytes)
        return false;
    bool is_packed = compress2(data->bytes, &room, (const Bytef *)json, (uLong)size, LEVEL) == Z_OK;
    data->size = room;
    if (!is_packed)
        free(data->bytes);
    return is_packed;
}

size_t page_size(const PageData *data) {
    return strlen(PAGE_HEAD) + (data->size + 2) / 3 * 4 + strlen(PAGE_TAIL);
}

static void put_base64(FILE *out, const PageData *data) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < data->size; at += 3) {
        size_t count = data->size - at < 3 ? data->size - at : 3;
        unsigned bits = 0;
        for (size_t i = 0; i < count; i++)
            bits |= (unsigned)data->bytes[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4; i++)
            putc(i <= count ? DIGITS[bits >> (18 - 6 * i) & 63] : '=', out);
    }
}

void page_write(FILE *out, const PageData *data) {
    fputs(PAGE_HEAD, out);
    put_base64(out, data);
    fputs(PAGE_TAIL, out);
}

static bool pack_report(PageData *data, const char *kind, json_t *report) {
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return false;
    fprintf(out, "{\"kind\":\"%s\",\"version\":\"" LCD1621_VERSION "\",\"report\":", kind);
    json_put(out, report);
    putc('}', out);
    bool is_packed = fclose(out) == 0 && page_pack(data, text, size);
    free(text);
    return is_packed;
}

bool page_save(const char *path, const char *kind, json_t *report, Failure *failure) {
    PageData data;
    if (!pack_report(&data, kind, report))
        return fail(failure, "out of memory");
    SafeFile file = {0};
    bool is_saved = safe_file_open(&file, path, failure);
    if (is_saved) {
        page_write(file.stream, &data);
        is_saved = safe_file_commit(&file, failure);
    }
    free(data.bytes);
    return is_saved;
}
