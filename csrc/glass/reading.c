/* From lit dots to the text that a person reads. */
#include "glass/glass.h"

#include <string.h>

static void add_dots(const GlassElement *element, uint8_t dots[LCD1621_SEGS]) {
    for (size_t i = 0; i < CHARACTER_DOTS; i++)
        dot_light(element->dots[i], dots);
}

void glass_dots(const Glass *glass, uint8_t dots[LCD1621_SEGS]) {
    memset(dots, 0, LCD1621_SEGS);
    for (size_t i = 0; i < glass->count; i++)
        add_dots(&glass->elements[i], dots);
}

void glass_value_dots(const Glass *glass, uint8_t dots[LCD1621_SEGS]) {
    memset(dots, 0, LCD1621_SEGS);
    bool is_field = false;
    for (size_t i = 0; i < glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if (element->kind != GLASS_BAR)
            is_field = element->kind == GLASS_FIELD;
        bool is_mute = (element->kind == GLASS_ICON && !*element->text) ||
                       (element->kind == GLASS_BAR && !is_field);
        if (!is_mute)
            add_dots(element, dots);
    }
}

unsigned digit_segments(const GlassElement *digit, const uint8_t lit[LCD1621_SEGS]) {
    unsigned segments = 0;
    for (unsigned i = 0; i < CHARACTER_DOTS; i++)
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

char *element_text(const Glass *glass, const GlassElement *element, const uint8_t lit[LCD1621_SEGS],
                   char *end) {
    if (element->kind == GLASS_DIGIT) {
        unsigned shape = shape_of(digit_segments(element, lit), element->segments);
        end = stpcpy(end, shape_text(shape, element->segments, glass->shapes, glass->shape_count));
        return stpcpy(end, dot_is_lit(element->dots[DIGIT_POINT], lit) ? "." : "");
    }
    bool is_lit = element->kind == GLASS_LABEL || dot_is_lit(element->dots[0], lit);
    if (element->kind == GLASS_COLON && dot_is_lit(element->dots[1], lit))
        return stpcpy(end, is_lit ? ":" : ".");
    return stpcpy(end, is_lit ? element->text : "");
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
        const char *added = end;
        end = element_text(glass, element, lit, end);
        if (element->kind == GLASS_DIGIT) {
            reading->numerals += *added >= '0' && *added <= '9';
            reading->illegible += *added == '?';
        } else if (element->kind == GLASS_ROW || element->kind == GLASS_FIELD) {
            end = trim_row(row, end);
            if (end > row)
                *end++ = ' ';
            row = end;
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
