#include "base/utf8_char.h"

#include <stdint.h>
#include <string.h>

static size_t decode(const char *text, uint32_t *code) {
    static const uint32_t LEAST[] = {0, 0x20, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = 0;
    while (bytes[0] << length & 0x80)
        length++;
    if (length == 1 || length > 4)
        return 0;
    *code = bytes[0] & 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    length += length == 0;
    return *code >= LEAST[length] && *code <= 0x10FFFF ? length : 0;
}

size_t printable_char_length(const char *text) {
    uint32_t code = 0;
    size_t length = decode(text, &code);
    bool is_control = code >= 0x7F && code < 0xA0;
    bool is_no_character = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
    return is_control || is_no_character ? 0 : length;
}

bool is_printable(const char *text) {
    while (printable_char_length(text))
        text += printable_char_length(text);
    return !*text;
}

void mask_unprintable(char *text, const char *spared) {
    while (*text) {
        size_t length = printable_char_length(text);
        if (!length && !strchr(spared, *text))
            *text = '?';
        text += length ? length : 1;
    }
}

size_t text_columns(const char *text) {
    size_t columns = 0;
    while (*text) {
        uint32_t code = 0;
        size_t length = decode(text, &code);
        columns += length && code >= 0x2E80 ? 2 : 1;
        text += length ? length : 1;
    }
    return columns;
}
