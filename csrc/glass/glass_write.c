/* Writes a glass file. */
#include "glass/glass.h"

#include <string.h>

/* The reader takes one pair of quotes off a text that is within quotes itself. */
static void put_quoted(FILE *out, const char *text) {
    /* A curly quote would close the quotes. Only a bare word can have brought one in. */
    if (strstr(text, "\xE2\x80\x9C") || strstr(text, "\xE2\x80\x9D")) {
        fprintf(out, " %s", text);
        return;
    }
    size_t length = strlen(text);
    const char *quotes = length > 1 && *text == '"' && text[length - 1] == '"' ? "\"\"\"" : "\"";
    fprintf(out, " %s", quotes);
    for (; *text; text++)
        fprintf(out, *text == '"' ? "%c\"" : "%c", *text);
    fputs(quotes, out);
}

static void put_name(FILE *out, const char *name) {
    if (name[strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-")])
        put_quoted(out, name);
    else
        fprintf(out, " %s", name);
}

static void put_dot(FILE *out, Dot dot) {
    if (dot.wired)
        fprintf(out, " %u.%u", dot.seg, dot.com);
    else
        fputs(" -", out);
}

static void put_digit(FILE *out, const GlassElement *digit) {
    fputs("digit", out);
    if (digit->segments > DIGIT_SEGMENTS)
        fprintf(out, "%u", digit->segments);
    for (unsigned i = 0; i < digit->segments + digit->dots[DIGIT_POINT].wired; i++)
        put_dot(out, digit->dots[segment_listed_at(i, digit->segments)]);
}

static void put_icon(FILE *out, const Glass *glass, const GlassElement *icon) {
    const GlassElement *first = glass->elements;
    while (first < icon && (!*first->name || memcmp(first->dots, icon->dots, sizeof(Dot)) != 0))
        first++;
    fputs(*icon->name ? "icon" : "twin", out);
    put_name(out, *icon->name ? icon->name : first->name);
    if (*icon->name)
        put_dot(out, icon->dots[0]);
    if (*icon->text || !*icon->name)
        put_quoted(out, icon->text);
}

/* A bar is a field with its steps behind it. Returns how many elements it wrote. */
static size_t put_field(FILE *out, const Glass *glass, size_t index) {
    const GlassElement *element = &glass->elements[index];
    size_t first = index + (element->kind == GLASS_FIELD), steps = battery_bars(glass, first);
    bool is_battery = steps > 0 && *glass->elements[first].name;
    fputs(is_battery ? "battery" : steps ? "bar" : "field", out);
    if (!is_battery)
        put_name(out, element->name);
    if (!steps && *element->text)
        put_quoted(out, element->text);
    for (size_t i = first; i < first + steps; i++)
        put_dot(out, glass->elements[i].dots[0]);
    return first + steps - index;
}

static unsigned format_needed(const Glass *glass) {
    bool is_new = glass->shape_count > 0 || *glass->artwork;
    for (const GlassElement *e = glass->elements; e < glass->elements + glass->count; e++)
        is_new |= e->kind >= GLASS_COLON || (e->kind == GLASS_ICON && !*e->name) ||
                  (e->kind == GLASS_DIGIT && e->segments > DIGIT_SEGMENTS);
    return is_new ? 2 : 1;
}

void glass_write(const Glass *glass, FILE *out) {
    fprintf(out, "format %u\n", format_needed(glass));
    if (*glass->artwork) {
        fputs("artwork", out);
        put_quoted(out, glass->artwork);
        fputc('\n', out);
    }
    for (size_t i = 0; i < glass->shape_count; i++) {
        fprintf(out, "shape %s", shape_letters(glass->shapes[i].segments).text);
        put_quoted(out, glass->shapes[i].text);
        fputc('\n', out);
    }
    for (size_t i = 0; i < glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if (element->kind == GLASS_DIGIT) {
            put_digit(out, element);
        } else if (element->kind == GLASS_ICON) {
            put_icon(out, glass, element);
        } else if (element->kind == GLASS_FIELD || element->kind == GLASS_BAR) {
            i += put_field(out, glass, i) - 1;
        } else if (element->kind == GLASS_COLON) {
            fputs("colon", out);
            put_dot(out, element->dots[0]);
            put_dot(out, element->dots[1]);
        } else if (element->kind == GLASS_LABEL) {
            fputs("label", out);
            put_quoted(out, element->text);
        } else {
            fputs("row", out);
        }
        fputc('\n', out);
    }
}
