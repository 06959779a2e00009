#include "glass/fields.h"

#include "base/append.h"

#include <string.h>

#define DEGREE "\xC2\xB0"

bool is_part_of_number(const GlassElement *element) {
    if (element->kind == GLASS_DIGIT || element->kind == GLASS_COLON)
        return true;
    return element->text[strspn(element->text, " +-.,:0123456789")] == '\0';
}

static void trim(char *text) {
    const char *first = text + strspn(text, " ");
    size_t length = strlen(first);
    while (length > 0 && first[length - 1] == ' ')
        length--;
    memmove(text, first, length);
    text[length] = '\0';
}

/* Blank digits may stand between the sign and the number, but not within the number. */
static void read_number(GlassField *field) {
    const char *text = field->text;
    bool is_negative = *text == '-';
    text += *text == '-' || *text == '+';
    text += strspn(text, " ");
    size_t whole = strspn(text, "0123456789");
    bool has_point = text[whole] == '.' || text[whole] == ',';
    const char *fraction = text + whole + has_point;
    size_t decimals = strspn(fraction, "0123456789");
    if (fraction[decimals] || whole + decimals == 0)
        return;
    for (; whole > 0 && *text == '0'; whole--)
        text++;
    if (whole + decimals > FIELD_MOST_NUMERALS)
        return;
    double scaled = 0, scale = 1;
    for (size_t i = 0; i < whole; i++)
        scaled = scaled * 10 + (text[i] - '0');
    for (size_t i = 0; i < decimals; i++) {
        scaled = scaled * 10 + (fraction[i] - '0');
        scale *= 10;
    }
    is_negative &= scaled != 0;
    field->value = (is_negative ? -scaled : scaled) / scale;
    APPEND(field->number, "%s%s%.*s%s%s", is_negative ? "-" : "", whole ? "" : "0", (int)whole,
           text, decimals ? "." : "", fraction);
}

/* Digits can spell a unit too. Only a degree sign marks one surely: "0FF" is no 0. */
static void move_degrees_to_unit(GlassField *field) {
    char *degree = strstr(field->text, DEGREE);
    if (!degree || degree == field->text || *field->unit)
        return;
    APPEND(field->unit, "%s", degree);
    *degree = '\0';
    trim(field->text);
}

static void read_field(const Glass *glass, size_t first, const uint8_t *lit, GlassField *field) {
    *field = (GlassField){.name = glass->elements[first].name};
    unsigned level = 0;
    for (size_t i = first + 1; i < glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if (element->kind == GLASS_FIELD || element->kind == GLASS_ROW)
            break;
        char text[GLASS_WORD_SIZE];
        element_text(glass, element, lit, text);
        char *part = is_part_of_number(element) ? field->text : field->unit;
        if (strlen(part) + strlen(text) < FIELD_TEXT_SIZE)
            append(part, FIELD_TEXT_SIZE, "%s", text);
        field->steps += element->kind == GLASS_BAR;
        if (element->kind == GLASS_BAR && dot_is_lit(element->dots[0], lit))
            level = field->steps;
    }
    if (field->steps)
        snprintf(field->text, sizeof field->text, "%u", level);
    trim(field->text);
    trim(field->unit);
    move_degrees_to_unit(field);
    if (!*field->unit)
        APPEND(field->unit, "%s", glass->elements[first].text);
    read_number(field);
}

bool glass_field(const Glass *glass, const uint8_t lit[LCD1621_SEGS], size_t index,
                 GlassField *field) {
    for (size_t i = 0; i < glass->count; i++) {
        if (glass->elements[i].kind == GLASS_FIELD && index-- == 0) {
            read_field(glass, i, lit, field);
            return true;
        }
    }
    return false;
}
