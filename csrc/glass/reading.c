/* From lit dots to the text that a person reads. */
#include "glass/glass.h"

#include <string.h>

/* Where a shape could be a numeral or a letter (0 O, 5 S, 9 g), it is the numeral. */
static const struct {
    const char *segments, *text;
} SHAPES[] = {
    {"", " "},        {"abcdef", "0"}, {"bc", "1"},     {"abdeg", "2"},       {"abcdg", "3"},
    {"bcfg", "4"},    {"acdfg", "5"},  {"acdefg", "6"}, {"abc", "7"},         {"abcf", "7"},
    {"abcdefg", "8"}, {"abcdfg", "9"}, {"abcfg", "9"},  {"abcefg", "A"},      {"cdefg", "b"},
    {"adef", "C"},    {"deg", "c"},    {"bcdeg", "d"},  {"adefg", "E"},       {"aefg", "F"},
    {"acdef", "G"},   {"bcefg", "H"},  {"cefg", "h"},   {"ef", "I"},          {"c", "i"},
    {"e", "i"},       {"bcde", "J"},   {"bcd", "J"},    {"def", "L"},         {"abcef", "N"},
    {"ceg", "n"},     {"cdeg", "o"},   {"abefg", "P"},  {"eg", "r"},          {"defg", "t"},
    {"bcdef", "U"},   {"cde", "u"},    {"bcdfg", "y"},  {"g", "-"},           {"d", "_"},
    {"dg", "="},      {"abcd", "]"},   {"bf", "\""},    {"abfg", "\xC2\xB0"},
};

static const char *shape_text(unsigned segments) {
    for (size_t i = 0; i < COUNT_OF(SHAPES); i++) {
        unsigned shape = 0;
        for (const char *letter = SHAPES[i].segments; *letter; letter++)
            shape |= 1U << (*letter - 'a');
        if (shape == segments)
            return SHAPES[i].text;
    }
    return "?";
}

unsigned digit_segments(const GlassElement *digit, const uint8_t lit[LCD1621_SEGS]) {
    unsigned segments = 0;
    for (unsigned i = 0; i < DIGIT_DOTS; i++)
        segments |= (unsigned)dot_is_lit(digit->dots[i], lit) << i;
    return segments;
}

GlassRow glass_row(const Glass *glass, size_t first) {
    GlassRow row = {first, first, false};
    for (; row.end < glass->count && glass->elements[row.end].kind != GLASS_ROW; row.end++)
        row.has_digit |= glass->elements[row.end].kind == GLASS_DIGIT;
    return row;
}

size_t battery_bars(const Glass *glass, size_t first) {
    size_t end = first;
    while (end < glass->count && glass->elements[end].kind == GLASS_BAR)
        end++;
    return end - first;
}

static char *read_digit(char *end, unsigned segments, GlassReading *reading) {
    const char *text = shape_text(segments & ~(1U << DIGIT_POINT));
    reading->numerals += *text >= '0' && *text <= '9';
    reading->illegible += *text == '?';
    end = stpcpy(end, text);
    return segments >> DIGIT_POINT ? stpcpy(end, ".") : end;
}

/* Drops the spaces around the row that lies from `row` to `end`, and returns its new end. */
static char *trim_row(char *row, char *end) {
    *end = '\0';
    char *first = row + strspn(row, " ");
    while (end > first && end[-1] == ' ')
        end--;
    memmove(row, first, (size_t)(end - first));
    return row + (end - first);
}

void glass_reading(const Glass *glass, const uint8_t lit[LCD1621_SEGS], GlassReading *reading) {
    reading->numerals = reading->illegible = 0;
    char *row = reading->text, *end = row;
    for (size_t i = 0; i < glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if (element->kind == GLASS_DIGIT) {
            end = read_digit(end, digit_segments(element, lit), reading);
        } else if (element->kind == GLASS_ROW) {
            end = trim_row(row, end);
            if (end > row)
                *end++ = ' ';
            row = end;
        } else if (element->kind == GLASS_LABEL || dot_is_lit(element->dots[0], lit)) {
            end = stpcpy(end, element->text);
        }
    }
    *trim_row(reading->text, trim_row(row, end)) = '\0';
}

const char *glass_lit_icon(const Glass *glass, const uint8_t lit[LCD1621_SEGS], size_t index) {
    for (size_t i = 0; i < glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if (*element->name && dot_is_lit(element->dots[0], lit) && index-- == 0)
            return element->name;
    }
    return NULL;
}
