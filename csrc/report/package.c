#include "report/package.h"

#include "base/wrap.h"
#include "lcd1621/private/part_row.h"
#include "parts/pinout.h"

#include <string.h>

enum { NAME_WIDTH = 5, MARGIN = 2 + NAME_WIDTH + 4, COLUMN = 3 };

static void draw_edge(unsigned width, FILE *out) {
    fprintf(out, "%*s+", MARGIN, "");
    for (unsigned i = 0; i < width; i++)
        fputc('-', out);
    fputs("+\n", out);
}

static void draw_sides(const Pinout *pins, unsigned rows, unsigned right_top, unsigned width,
                       FILE *out) {
    for (unsigned row = 0; row < rows; row++)
        fprintf(out, "  %*s %2u |%-*s| %-2u %s\n", NAME_WIDTH, pins->names[row], row + 1,
                (int)width, row ? "" : " o", right_top - row, pins->names[right_top - row - 1]);
}

static void print_trimmed(char *line, FILE *out) {
    size_t length = strlen(line);
    while (length && line[length - 1] == ' ')
        length--;
    if (length)
        fprintf(out, "%*s%.*s\n", MARGIN + 1, "", (int)length, line);
}

/* The names stand upright, and end at the package. */
static void draw_names(const Pinout *pins, unsigned first, int step, unsigned count, FILE *out) {
    for (size_t row = 0; row < NAME_WIDTH; row++) {
        char line[MOST_PINS * COLUMN + 1] = "";
        memset(line, ' ', (size_t)count * COLUMN);
        for (unsigned i = 0; i < count; i++) {
            const char *name = pins->names[(int)first + step * (int)i - 1];
            size_t skip = step < 0 ? NAME_WIDTH - strlen(name) : 0;
            if (row >= skip && row - skip < strlen(name))
                line[i * COLUMN + 2] = name[row - skip];
        }
        print_trimmed(line, out);
    }
}

static void draw_numbers(unsigned first, int step, unsigned count, FILE *out) {
    fprintf(out, "%*s", MARGIN + 1, "");
    for (unsigned i = 0; i < count; i++)
        fprintf(out, "%*d", COLUMN, (int)first + step * (int)i);
    fputc('\n', out);
}

static void draw_quad(const Pinout *pins, FILE *out) {
    unsigned side = pins->count / 4, width = side * COLUMN + 1;
    draw_names(pins, pins->count, -1, side, out);
    draw_numbers(pins->count, -1, side, out);
    draw_edge(width, out);
    draw_sides(pins, side, 3 * side, width, out);
    draw_edge(width, out);
    draw_numbers(side + 1, 1, side, out);
    draw_names(pins, side + 1, 1, side, out);
}

static void draw_dual(const Pinout *pins, FILE *out) {
    enum { WIDTH = 10 };
    draw_edge(WIDTH, out);
    draw_sides(pins, pins->count / 2, pins->count, WIDTH, out);
    draw_edge(WIDTH, out);
}

static void list_pads(const Pinout *pins, FILE *out) {
    enum { PER_LINE = 8 };
    for (unsigned i = 0; i < pins->count; i++) {
        bool ends_line = i % PER_LINE == PER_LINE - 1 || i + 1 == pins->count;
        fprintf(out, "  %2u %-*s", i + 1, ends_line ? 0 : NAME_WIDTH, pins->names[i]);
        if (ends_line)
            fputc('\n', out);
    }
}

void package_draw(const lcd1621_part *part, FILE *out) {
    Pinout pins = pinout_of(part);
    bool is_die = strcmp(part->package, "die") == 0;
    fprintf(out, "%s in %s: %s\n", part->name, part->package,
            !pins.count ? "its pin numbers are not known"
            : is_die    ? "its pads"
                        : "from above");
    if (is_die)
        list_pads(&pins, out);
    else if (strstr(part->package, "qfp"))
        draw_quad(&pins, out);
    else if (pins.count)
        draw_dual(&pins, out);
    if (part_row(part)->pinout_doubt)
        print_wrapped(out, part_row(part)->pinout_doubt, fprintf(out, "  Assumed: "), 2);
}

json_t *package_json(const lcd1621_part *part) {
    Pinout pins = pinout_of(part);
    json_t *names = pins.count ? json_array() : json_null();
    for (unsigned i = 0; i < pins.count; i++)
        json_array_append_new(names, json_string(pins.names[i]));
    return names;
}
