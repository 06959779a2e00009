/* The value of a signal, in sixteen bytes. */
#ifndef WAVE_VALUE_H
#define WAVE_VALUE_H

#include "base/units.h"

#include <stdlib.h>
#include <string.h>

enum { BRIEF_SIZE = 16 };

/* A text that is padded with zeros, and so is copied and compared as a whole. */
typedef struct {
    char text[BRIEF_SIZE - 1];
    uint8_t length;
} BriefText;

#define BRIEF_TEXT(literal)                                                                        \
    { literal, sizeof(literal) - 1 }

/* Cut to fit. */
static inline BriefText brief_text(const char *text) {
    BriefText brief = {.length = (uint8_t)strnlen(text, sizeof brief.text - 1)};
    memcpy(brief.text, text, brief.length);
    return brief;
}

/* Nearly all labels are brief, and need no allocation. A zeroed one is blank. */
typedef union {
    BriefText brief;
    char *lengthy; /* if the length is LENGTHY; owned */
} Text;

enum { LENGTHY = UINT8_MAX };

static inline bool text_is_lengthy(const Text *text) {
    return text->brief.length == LENGTHY;
}

static inline const char *text_characters(const Text *text) {
    return text_is_lengthy(text) ? text->lengthy : text->brief.text;
}

static inline void text_clear(Text *text) {
    if (text_is_lengthy(text))
        free(text->lengthy);
    text->brief = (BriefText){0};
}

enum { HEX_DIGITS = 32 };

/* A text of so many hex digits, which is too long to be brief and changes too often to be lengthy.
 * Byte n holds digit n, and above it the digit of the same place in the second half. */
typedef struct {
    uint8_t pairs[HEX_DIGITS / 2];
} HexText;

/* Writes the digits, with no zero after them. */
static inline void hex_text_spell(HexText hex, char *digits) {
    for (size_t i = 0; i < sizeof hex.pairs; i++) {
        digits[i] = hex_digit(hex.pairs[i]);
        digits[sizeof hex.pairs + i] = hex_digit(hex.pairs[i] >> 4);
    }
}

typedef union {
    int64_t number;
    Text text;
    HexText hex;
} Value;

#endif
