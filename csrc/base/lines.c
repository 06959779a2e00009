#include "base/lines.h"

#include "base/legacy_text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 1 << 16, END_OF_FILE_MARK = 0x1A, REPLACEMENT = 0xFFFD };

typedef enum { UTF8, UTF16_LE, UTF16_BE } Encoding;

/* Each block is decoded and given LF line ends as it arrives, so a line costs one memchr. */
struct Lines {
    FILE *stream;
    const char *name;
    Encoding encoding;
    CodePage code_page; /* once a byte has been seen that is not UTF-8 */
    char *converted;    /* the last line, if it was in that */
    uint32_t high_surrogate;
    bool after_cr, at_end, at_nul, lacks_end;
    uint64_t number;
    char *next, *end; /* the text that has not been given out */
    char text[LINE_LIMIT + 2 * BLOCK];
};

/* Leaves the stream after the BOM. Without one, UTF-16 shows in the zero halves of ASCII. */
static bool find_encoding(Lines *lines) {
    unsigned char head[4] = {1, 1, 1, 1};
    if (fseeko(lines->stream, 0, SEEK_SET) != 0)
        return false;
    size_t size = fread(head, 1, sizeof head, lines->stream);
    off_t bom = 0;
    if (memcmp(head, "\xEF\xBB\xBF", 3) == 0) {
        bom = 3;
    } else if (memcmp(head, "\xFF\xFE", 2) == 0 || memcmp(head, "\xFE\xFF", 2) == 0) {
        lines->encoding = head[0] == 0xFF ? UTF16_LE : UTF16_BE;
        bom = 2;
    } else if (size == sizeof head && !head[0] != !head[1] && !head[0] == !head[2] &&
               !head[1] == !head[3]) {
        lines->encoding = head[0] ? UTF16_LE : UTF16_BE;
    }
    return fseeko(lines->stream, bom, SEEK_SET) == 0;
}

Lines *lines_open(FILE *stream, const char *name, Failure *failure) {
    Lines *lines = calloc(1, sizeof *lines);
    if (!lines) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    lines->stream = stream;
    lines->name = name;
    lines->next = lines->end = lines->text;
    if (!find_encoding(lines)) {
        failure_set_at(failure, name, 0, "cannot read: %s", strerror(errno));
        free(lines);
        return NULL;
    }
    return lines;
}

static char *put_utf8(char *out, uint32_t code) {
    static const uint8_t LEAD[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(LEAD[more] | code >> (6 * more));
    while (more--)
        *out++ = (char)(0x80 | (code >> (6 * more) & 0x3F));
    return out;
}

static char *put_utf16_unit(Lines *lines, char *out, uint32_t unit) {
    uint32_t high = lines->high_surrogate;
    bool is_low = unit >> 10 == 0xDC00 >> 10;
    lines->high_surrogate = unit >> 10 == 0xD800 >> 10 ? unit : 0;
    if (high && is_low)
        return put_utf8(out, 0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)));
    if (high || is_low)
        out = put_utf8(out, REPLACEMENT);
    return lines->high_surrogate || is_low ? out : put_utf8(out, unit);
}

static size_t read_bytes(Lines *lines, void *block) {
    size_t size = fread(block, 1, BLOCK, lines->stream);
    lines->at_end = size < BLOCK;
    return size;
}

/* Returns the end of what it put at `out`. */
static char *read_block(Lines *lines, char *out) {
    if (lines->encoding == UTF8)
        return out + read_bytes(lines, out);
    unsigned char raw[BLOCK];
    size_t size = read_bytes(lines, raw);
    size_t high = lines->encoding == UTF16_LE;
    for (size_t i = 0; i + 1 < size; i += 2)
        out = put_utf16_unit(lines, out, (uint32_t)raw[i + high] << 8 | raw[i + !high]);
    return out;
}

static char *unify_line_ends(Lines *lines, char *start, char *end) {
    bool after_cr = lines->after_cr;
    if (!after_cr && !memchr(start, '\r', (size_t)(end - start)))
        return end;
    char *out = start;
    for (const char *in = start; in < end; in++) {
        char c = *in;
        if (c == '\r')
            *out++ = '\n';
        else if (c != '\n' || !after_cr)
            *out++ = c;
        after_cr = c == '\r';
    }
    lines->after_cr = after_cr;
    return out;
}

static bool is_ascii(const char *text, size_t size) {
    uint64_t bits = 0, word;
    size_t at = 0;
    for (; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, text + at, sizeof word);
        bits |= word;
    }
    for (; at < size; at++)
        bits |= (unsigned char)text[at];
    return !(bits & UINT64_C(0x8080808080808080));
}

static void refill(Lines *lines) {
    size_t kept = (size_t)(lines->end - lines->next);
    lines->next = memmove(lines->text, lines->next, kept);
    char *start = lines->text + kept;
    lines->end = unify_line_ends(lines, start, read_block(lines, start));

    char *nul = memchr(start, '\0', (size_t)(lines->end - start));
    if (nul) {
        lines->end = nul;
        lines->at_nul = lines->at_end = true;
    } else if (lines->at_end && lines->end > lines->text && lines->end[-1] == END_OF_FILE_MARK) {
        lines->end--;
    }
    size_t size = (size_t)(lines->end - lines->text);
    if (!lines->code_page && !is_ascii(lines->text, size)) {
        lines->text[size] = '\0';
        lines->code_page = code_page_of(lines->text, size + lines->at_end);
    }
}

static ReadResult refuse_line(const Lines *lines, const char *cause, Failure *failure) {
    failure_set_at(failure, lines->name, lines->number + 1, "%s", cause);
    return READ_FAILED;
}

ReadResult lines_next(Lines *lines, char **line, Failure *failure) {
    char *stop;
    while (!(stop = memchr(lines->next, '\n', (size_t)(lines->end - lines->next))) &&
           !lines->at_end && lines->end - lines->next <= LINE_LIMIT)
        refill(lines);

    if ((stop ? stop : lines->end) - lines->next > LINE_LIMIT)
        return refuse_line(lines, "the line is longer than the limit of 1 MiB", failure);
    if (!stop) {
        if (ferror(lines->stream))
            return refuse_line(lines, "cannot read the file", failure);
        if (lines->at_nul)
            return refuse_line(lines, "a NUL byte: this is not a text file", failure);
        if (lines->next == lines->end)
            return READ_END;
        lines->lacks_end = true;
        stop = lines->end++;
    }
    *stop = '\0';
    *line = lines->next;
    lines->next = stop + 1;
    if (lines->code_page && !is_ascii(*line, (size_t)(stop - *line))) {
        free(lines->converted);
        *line = lines->converted = utf8_from(lines->code_page, *line);
        if (!*line)
            return refuse_line(lines, "out of memory", failure);
    }
    lines->number++;
    return READ_OK;
}

uint64_t lines_number(const Lines *lines) {
    return lines->number;
}

bool lines_lacks_end(const Lines *lines) {
    return lines->lacks_end;
}

void lines_close(Lines *lines) {
    if (lines)
        free(lines->converted);
    free(lines);
}
