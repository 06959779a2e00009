/* The named values on a glass: each field's number and unit, and each bar's level. */
#ifndef GLASS_FIELDS_H
#define GLASS_FIELDS_H

#include "glass/glass.h"

enum { FIELD_TEXT_SIZE = 256, FIELD_MOST_NUMERALS = 15 /* a double holds that many exactly */ };

typedef struct {
    const char *name;           /* in the glass */
    char text[FIELD_TEXT_SIZE]; /* without its unit: "-12.5", "Err", "12:30"; a bar's level */
    char unit[FIELD_TEXT_SIZE]; /* the one that is lit, or else the field's own, or "" */
    char number[24];            /* as JSON writes it, with every decimal shown; "" for no number */
    double value;               /* of that number */
    unsigned steps;             /* of a bar; 0 for any other field */
} GlassField;

/* The index-th field or bar, in the file's order. False past the last. */
bool glass_field(const Glass *glass, const uint8_t lit[LCD1621_SEGS], size_t index,
                 GlassField *field);

/* Whether the element's text is part of a field's number, as a minus is, and not of its unit. */
bool is_part_of_number(const GlassElement *element);

#endif
