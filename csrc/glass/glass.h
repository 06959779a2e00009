/* A glass: which dots form which digits and icons. docs/glass.md gives the file format. */
#ifndef GLASS_GLASS_H
#define GLASS_GLASS_H

#include "glass/dot.h"

#include <stdio.h>

enum {
    GLASS_MAX_ELEMENTS = 192,
    GLASS_WORD_SIZE = 32, /* of a name or a text, with its NUL */
    DIGIT_POINT = 7,      /* a digit's dots are a to g, then its decimal point */
    DIGIT_DOTS = 8,
};

typedef enum {
    GLASS_DIGIT,
    GLASS_ICON,  /* one dot with a name, and perhaps a text that it stands for */
    GLASS_BAR,   /* an icon that is one bar of a battery */
    GLASS_LABEL, /* a text that is printed on the glass */
    GLASS_ROW,   /* what follows is on the next row */
} GlassElementKind;

typedef struct {
    GlassElementKind kind;
    Dot dots[DIGIT_DOTS];
    char name[GLASS_WORD_SIZE];
    char text[GLASS_WORD_SIZE];
} GlassElement;

/* Plain data, in reading order: copy it freely, and free nothing. */
typedef struct {
    size_t count;
    GlassElement elements[GLASS_MAX_ELEMENTS];
} Glass;

/* Reads `stream` from its start. `name` is for messages. */
bool glass_read(Glass *glass, FILE *stream, const char *name, Failure *failure);

/* A file, or else a shipped glass: "six-digit" or "datasheet-digit". */
bool glass_load(Glass *glass, const char *path_or_name, Failure *failure);

typedef struct {
    /* Such as "12.5 °C", without outer spaces; rows are joined by a space. A digit whose segments
     * form no character is '?'. */
    char text[GLASS_MAX_ELEMENTS * GLASS_WORD_SIZE];
    unsigned numerals;  /* digits that show 0 to 9 */
    unsigned illegible; /* digits that are '?' */
} GlassReading;

/* `lit` is laid out like the RAM, so a RAM image will do. */
void glass_reading(const Glass *glass, const uint8_t lit[LCD1621_SEGS], GlassReading *reading);

/* The name of the index-th icon that is lit; null past the last. */
const char *glass_lit_icon(const Glass *glass, const uint8_t lit[LCD1621_SEGS], size_t index);

/* Bit 0 is segment a, and bit 7 the decimal point. */
unsigned digit_segments(const GlassElement *digit, const uint8_t lit[LCD1621_SEGS]);

typedef struct {
    size_t first, end; /* elements */
    bool has_digit;
} GlassRow;

/* The row that starts at `first`. The next starts one past its end. */
GlassRow glass_row(const Glass *glass, size_t first);

/* How many bars stand side by side from `first` on: together they are one battery. */
size_t battery_bars(const Glass *glass, size_t first);

#endif
