#include "base/legacy_text.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { UTF8_PER_BYTE = 3 };

static bool is_high(char byte) {
    return (unsigned char)byte >= 0x80;
}

static bool is_letter(unsigned char byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

/* Of a character of several bytes; 0 if none begins here. One that the end cuts off counts. */
static size_t utf8_length(const unsigned char *text, size_t size) {
    size_t length = *text < 0xC2 || *text > 0xF4 ? 0 : *text < 0xE0 ? 2 : *text < 0xF0 ? 3 : 4;
    for (size_t i = 1; i < length; i++) {
        if (i == size)
            return size;
        if (text[i] >> 6 != 2)
            return 0;
    }
    return length;
}

/* Western text has a byte or two among ASCII. Russian has words of bytes from 0xC0 up. Common
 * Chinese characters are pairs, whose first byte is below Russian's small letters. */
static CodePage page_of_run(const unsigned char *run, size_t length, bool touches_letter) {
    bool is_chinese = length % 2 == 0, is_russian = length > 1 && !touches_letter;
    for (size_t i = 0; i < length; i++) {
        is_chinese &= run[i] > 0xA0 && (i % 2 || run[i] < 0xD8);
        is_russian &= run[i] >= 0xC0 || run[i] == 0xA8 || run[i] == 0xB8;
    }
    if (is_chinese && (length > 2 || !touches_letter || run[0] < 0xB0))
        return CODE_PAGE_GBK;
    if (is_russian)
        return CODE_PAGE_CYRILLIC;
    return length > 3 ? CODE_PAGE_GBK : CODE_PAGE_WESTERN;
}

CodePage code_page_of(const char *text, size_t size) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t votes[CODE_PAGE_GBK + 1] = {0};
    for (size_t at = 0; at < size; at++) {
        size_t start = at, valid = 0;
        for (; at < size && is_high(text[at]);) {
            size_t length = utf8_length(bytes + at, size - at);
            valid += length;
            at += length ? length : 1;
        }
        if (valid == at - start) {
            votes[CODE_PAGE_NONE] += valid;
            continue;
        }
        bool touches_letter =
            (start && is_letter(bytes[start - 1])) || (at < size && is_letter(bytes[at]));
        votes[page_of_run(bytes + start, at - start, touches_letter)] += at - start;
    }
    CodePage best = CODE_PAGE_WESTERN;
    for (CodePage page = CODE_PAGE_CYRILLIC; page <= CODE_PAGE_GBK; page++) {
        if (votes[page] > votes[best] && votes[page] > votes[CODE_PAGE_NONE])
            best = page;
    }
    return votes[CODE_PAGE_WESTERN] + votes[CODE_PAGE_CYRILLIC] + votes[CODE_PAGE_GBK]
               ? best
               : CODE_PAGE_NONE;
}

/* One byte at a time where UTF-8 may stand among it, as in a file that two editors have saved. */
static void convert(iconv_t converter, bool keeps_utf8, char *in, char *out) {
    size_t left = strlen(in), room = UTF8_PER_BYTE * left;
    while (left) {
        size_t kept = keeps_utf8 ? utf8_length((unsigned char *)in, left + 1) : 0;
        size_t step = keeps_utf8 ? 1 : left, rest = step;
        if (!kept)
            iconv(converter, &in, &rest, &out, &room);
        left -= step - rest;
        if (!rest)
            continue;
        kept = kept ? kept : 1;
        memcpy(out, in, kept);
        in += kept;
        out += kept;
        left -= kept;
        room -= kept;
    }
    *out = '\0';
}

char *utf8_from(CodePage page, const char *text) {
    static const char *const NAMES[] = {[CODE_PAGE_NONE] = "UTF-8",
                                        [CODE_PAGE_WESTERN] = "WINDOWS-1252",
                                        [CODE_PAGE_CYRILLIC] = "WINDOWS-1251",
                                        [CODE_PAGE_GBK] = "GBK"};
    iconv_t converter = iconv_open("UTF-8", NAMES[page]);
    if ((intptr_t)converter == -1)
        return strdup(text);
    char *out = malloc(UTF8_PER_BYTE * strlen(text) + 1);
    if (out)
        convert(converter, page == CODE_PAGE_WESTERN, (char *)text, out);
    iconv_close(converter);
    return out;
}
