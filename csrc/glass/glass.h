/* A glass: which dots form which digits and icons. docs/reference/glass.md has the file format. */
#ifndef GLASS_GLASS_H
#define GLASS_GLASS_H

#include "glass/dot.h"
#include "glass/shapes.h"

#include <stdio.h>

enum {
    GLASS_MAX_ELEMENTS = 192,
    GLASS_MAX_SHAPES = 32,
    GLASS_WORD_SIZE = 32, /* of a name or a text, with its NUL */
    GLASS_PATH_SIZE = 1024,
};

typedef enum {
    GLASS_DIGIT,
    GLASS_ICON,  /* one dot, perhaps with a text that it stands for; a twin has no name */
    GLASS_BAR,   /* one step of a bar; those of a battery have names, as icons do */
    GLASS_LABEL, /* a text that is printed on the glass */
    GLASS_ROW,   /* what follows is on the next row */
    GLASS_COLON, /* its upper dot and its lower one, which may be the same */
    GLASS_FIELD, /* what follows, up to the next field or row, is one value; the text is its unit */
} GlassElementKind;

typedef struct {
    GlassElementKind kind;
    unsigned segments; /* of a digit: 7, 14 or 16 */
    Dot dots[CHARACTER_DOTS];
    char name[GLASS_WORD_SIZE];
    char text[GLASS_WORD_SIZE];
} GlassElement;

/* Plain data, in reading order: copy it freely, and free nothing. */
typedef struct {
    size_t count;
    GlassElement elements[GLASS_MAX_ELEMENTS];
    size_t shape_count;
    Shape shapes[GLASS_MAX_SHAPES]; /* the glass's own, which outrank the usual ones */
    char artwork[GLASS_PATH_SIZE];  /* the path of an SVG file, or "" */
} Glass;

/* Reads `stream` from its start. `name` is for messages. */
bool glass_read(Glass *glass, FILE *stream, const char *name, Failure *failure);

/* The same, from the text of a file. */
bool glass_parse(Glass *glass, const char *text, const char *name, Failure *failure);

/* A glass file, an SVG file as artwork alone, or else a glass of the catalogue: "six-digit". */
bool glass_load(Glass *glass, const char *path_or_name, Failure *failure);

/* Whether glass_load would take it for a file. */
bool names_glass_file(const char *path_or_name);

/* As a file that glass_read gives the same glass from, in the lowest format that holds it. */
void glass_write(const Glass *glass, FILE *out);

/* Every dot that the glass has, laid out like the RAM. */
void glass_dots(const Glass *glass, uint8_t dots[LCD1621_SEGS]);

/* Those of them that bear on its text or its fields. */
void glass_value_dots(const Glass *glass, uint8_t dots[LCD1621_SEGS]);

typedef struct {
    /* Such as "12.5 °C", without outer spaces; rows and fields are joined by a space. A digit whose
     * segments form no character is '?'. */
    char text[GLASS_MAX_ELEMENTS * GLASS_WORD_SIZE];
    unsigned numerals;  /* digits that show 0 to 9 */
    unsigned illegible; /* digits that are '?' */
} GlassReading;

/* `lit` is laid out like the RAM, so a RAM image will do. */
void glass_reading(const Glass *glass, const uint8_t lit[LCD1621_SEGS], GlassReading *reading);

/* The name of the index-th icon that is lit; null past the last. */
const char *glass_lit_icon(const Glass *glass, const uint8_t lit[LCD1621_SEGS], size_t index);

/* Bit k is the digit's dots[k]: bit 0 is segment a, and bit 7 the decimal point. */
unsigned digit_segments(const GlassElement *digit, const uint8_t lit[LCD1621_SEGS]);

/* Puts what one element adds to the text at `end`, and returns the new end, where it puts a NUL. */
char *element_text(const Glass *glass, const GlassElement *element, const uint8_t lit[LCD1621_SEGS],
                   char *end);

typedef struct {
    size_t first, end; /* elements */
    bool has_digit;
} GlassRow;

/* The row that starts at `first`. The next starts one past its end. */
GlassRow glass_row(const Glass *glass, size_t first);

/* How many bars stand side by side from `first` on: together they are one battery or bar. */
size_t battery_bars(const Glass *glass, size_t first);

#endif
