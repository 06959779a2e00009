/* The code is c_header.in, with its names changed. Users' text goes in only as numbers. */
#include "glass/c_header.h"

#include "base/append.h"
#include "glass/fields.h"
#include "glass/shipped.h"

#include <ctype.h>
#include <string.h>

enum { NAME_SIZE = 48, NO_DOT = 0xFF, INT32_NUMERALS = 9 };

typedef struct {
    char text[NAME_SIZE];
} Name;

typedef struct {
    FILE *out;
    const Glass *glass;
    Name lower, upper;
} Header;

static Name name_from(const char *text, size_t length, int (*change_case)(int)) {
    Name name = {""};
    for (size_t i = 0; i < length && i + 1 < NAME_SIZE; i++) {
        bool is_plain = (unsigned char)text[i] < 0x80 && isalnum((unsigned char)text[i]);
        name.text[i] = (char)(is_plain ? change_case(text[i]) : '_');
    }
    return name;
}

static Name name_of(const GlassElement *element) {
    return name_from(element->name, strlen(element->name), toupper);
}

/* Names that differ only in what C cannot spell are told apart by their place in the glass. */
static void put_constant(const Header *header, const GlassElement *element, unsigned value) {
    bool is_field = element->kind == GLASS_FIELD, is_taken = false;
    for (const GlassElement *other = header->glass->elements; other < element; other++)
        is_taken |= (other->kind == GLASS_FIELD) == is_field &&
                    strcmp(name_of(other).text, name_of(element).text) == 0;
    fprintf(header->out, "    %s_%s_%s", header->upper.text, is_field ? "FIELD" : "ICON",
            name_of(element).text);
    if (is_taken)
        fprintf(header->out, "_at%td", element - header->glass->elements);
    fprintf(header->out, " = %u,\n", value);
}

static void put_constants(const Header *header) {
    const Glass *glass = header->glass;
    size_t text_size = 1, parts = 0, most_parts = 1;
    unsigned fields = 0;
    fputs("enum {\n", header->out);
    for (const GlassElement *e = glass->elements; e < glass->elements + glass->count; e++) {
        if (*e->name)
            put_constant(header, e, e->kind == GLASS_FIELD ? fields++ : dot_number(e->dots[0]));
        text_size += e->kind == GLASS_DIGIT ? sizeof glass->shapes->text : strlen(e->text);
        text_size += e->kind >= GLASS_ROW;
        parts = e->kind == GLASS_FIELD
                    ? 0
                    : parts + (e->kind == GLASS_DIGIT || e->kind == GLASS_COLON || *e->text);
        most_parts = parts > most_parts ? parts : most_parts;
    }
    const char *prefix = header->upper.text;
    fprintf(header->out,
            "    %s_FIELDS = %u,\n    %s_TEXT_SIZE = %zu,\n    %s_MOST_PARTS = %zu\n};\n\n", prefix,
            fields, prefix, text_size, prefix, most_parts);
    fprintf(header->out, "typedef int%d_t %s_int;\n\n", most_parts > INT32_NUMERALS ? 64 : 32,
            header->lower.text);
}

static void put_bytes(FILE *out, const char *text) {
    for (; *text; text++)
        fprintf(out, " %u,", (unsigned char)*text);
    fputs(" 0,\n", out);
}

static void put_element(const Header *header, const GlassElement *element) {
    static const char *const KINDS[] = {
        [GLASS_DIGIT] = "DIGIT", [GLASS_ICON] = "WORD", [GLASS_BAR] = "STEP",
        [GLASS_LABEL] = "WORD",  [GLASS_ROW] = "ROW",   [GLASS_COLON] = "COLON",
        [GLASS_FIELD] = "START"};
    bool has_text = element->kind == GLASS_ICON || element->kind == GLASS_LABEL;
    if (has_text && !*element->text)
        return;
    size_t dots = element->kind == GLASS_COLON ? 2 : 1;
    if (element->kind == GLASS_DIGIT)
        dots = element->segments == DIGIT_SEGMENTS ? DIGIT_DOTS : element->segments + 1;
    fprintf(header->out, "    %s_IS_%s, %zu,", header->upper.text,
            has_text && is_part_of_number(element) ? "SIGN" : KINDS[element->kind], dots);
    for (size_t i = 0; i < dots; i++)
        fprintf(header->out, " %u,",
                element->dots[i].wired ? dot_number(element->dots[i]) : NO_DOT);
    put_bytes(header->out, has_text ? element->text : "");
}

static void put_shape(const Header *header, unsigned kind, const Shape *shape) {
    const Glass *glass = header->glass;
    unsigned dots = kind == DIGIT_SEGMENTS ? DIGIT_DOTS : kind + 1;
    unsigned lit = shape->segments & ((1U << dots) - 1);
    if (shape_of(lit, kind) != shape->segments ||
        strcmp(shape_text(shape->segments, kind, glass->shapes, glass->shape_count), shape->text) !=
            0)
        return;
    fprintf(header->out, "    %u, 0x%02X, 0x%02X, %u,", dots, lit & 0xFF, lit >> 8 & 0xFF,
            lit >> 16);
    put_bytes(header->out, shape->text);
}

static void put_font(const Header *header, unsigned kind) {
    const Glass *glass = header->glass;
    size_t first = 0;
    while (first < glass->count &&
           (glass->elements[first].kind != GLASS_DIGIT || glass->elements[first].segments != kind))
        first++;
    if (first == glass->count)
        return;
    for (size_t i = 0; i < glass->shape_count; i++)
        put_shape(header, kind, &glass->shapes[i]);
    Shape shape;
    for (size_t i = 0; usual_shape_at(kind, i, &shape); i++)
        put_shape(header, kind, &shape);
}

static void put_line(const Header *header, const char *line, size_t length) {
    if (strncmp(line, "@constants", length) == 0 && length > 1) {
        put_constants(header);
    } else if (strncmp(line, "@elements", length) == 0 && length > 1) {
        for (size_t i = 0; i < header->glass->count; i++)
            put_element(header, &header->glass->elements[i]);
    } else if (strncmp(line, "@font", length) == 0 && length > 1) {
        put_font(header, DIGIT_SEGMENTS);
        put_font(header, 14);
        put_font(header, 16);
    } else {
        for (size_t i = 0; i < length; i++) {
            if (line[i] == '$' || line[i] == '`')
                fputs(line[i] == '$' ? header->lower.text : header->upper.text, header->out);
            else
                fputc(line[i], header->out);
        }
        fputc('\n', header->out);
    }
}

void c_header_write(FILE *out, const Glass *glass, const char *path) {
    const char *slash = strrchr(path, '/'), *file = slash ? slash + 1 : path;
    Name stem = {""};
    bool starts_well = (unsigned char)*file < 0x80 && isalpha((unsigned char)*file);
    APPEND(stem.text, "%s%.*s", starts_well ? "" : "lcd_", (int)strcspn(file, "."), file);
    Header header = {out, glass, name_from(stem.text, strlen(stem.text), tolower),
                     name_from(stem.text, strlen(stem.text), toupper)};
    for (const char *line = C_HEADER_TEMPLATE; *line; line += strcspn(line, "\n") + 1)
        put_line(&header, line, strcspn(line, "\n"));
}
