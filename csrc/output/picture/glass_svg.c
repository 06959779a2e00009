#include "output/picture/glass_svg.h"

#include "base/utf8_char.h"
#include "glass/artwork.h"
#include "output/picture/svg.h"

#include <stdlib.h>

enum { DIGIT_WIDTH = 84, DIGIT_HEIGHT = 108, WORDS_HEIGHT = 36, GLASS_PADDING = 20 };
enum { BAR_PITCH = 14, BATTERY_ENDS = 40, SYMBOL_COLUMN = 24, WORD_COLUMN = 12, WORD_GAP = 14 };
enum { COLON_WIDTH = 18, FIELD_GAP = 28, ARTWORK_WIDTH = 616, ARTWORK_HEIGHT = 280 };

static void draw_shape(FILE *out, const char *path, Dot dot, const uint8_t *lit) {
    if (dot.wired)
        fprintf(out, "<path d=\"%s\" data-dot=\"%u.%u\" class=\"%s\"/>\n", path, dot.seg, dot.com,
                svg_ink(dot_is_lit(dot, lit)));
}

#define ACROSS "l6 -6h32l6 6l-6 6h-32z"
#define DOWN "l6 6v32l-6 6l-6 -6v-32z"
#define THIN_ACROSS "l4 -4h36l4 4l-4 4h-36z"
#define HALF_ACROSS "l4 -4h13l4 4l-4 4h-13z"
#define THIN_DOWN "l4 4v36l-4 4l-4 -4v-36z"
#define ROUND "a6 6 0 0 0 12 0a6 6 0 0 0 -12 0z"

static const char *segment_path(unsigned place, unsigned segments) {
    static const char *const SEVEN[DIGIT_DOTS] = {
        "M8 6" ACROSS, "M54 8" DOWN, "M54 56" DOWN,  "M8 102" ACROSS,
        "M6 56" DOWN,  "M6 8" DOWN,  "M8 54" ACROSS, "M66 102" ROUND,
    };
    static const char *const SIXTEEN[CHARACTER_DOTS] = {
        "M8 6" HALF_ACROSS,
        "M54 8" THIN_DOWN,
        "M54 56" THIN_DOWN,
        "M8 102" HALF_ACROSS,
        "M6 56" THIN_DOWN,
        "M6 8" THIN_DOWN,
        "M8 54" HALF_ACROSS,
        "M66 102" ROUND,
        "M31 54" HALF_ACROSS,
        "M12 12h4l9 26v10h-4l-9 -26z",
        "M27 12h6v36l-3 4l-3 -4z",
        "M48 12h-4l-9 26v10h4l9 -26z",
        "M12 96h4l9 -26v-10h-4l-9 26z",
        "M27 96h6v-36l-3 -4l-3 4z",
        "M48 96h-4l-9 -26v-10h4l9 26z",
        "M31 6" HALF_ACROSS,
        "M31 102" HALF_ACROSS,
    };
    if (segments == DIGIT_SEGMENTS && place < DIGIT_DOTS)
        return SEVEN[place];
    if (segments == 14 && (place == 0 || place == 3))
        return place == 0 ? "M8 6" THIN_ACROSS : "M8 102" THIN_ACROSS;
    return SIXTEEN[place];
}

static void draw_character(FILE *out, int x, int y, const GlassElement *element,
                           const uint8_t *lit) {
    fprintf(out, "<g transform=\"translate(%d %d) skewX(-6)\">\n", x + 14, y);
    if (element->kind == GLASS_COLON) {
        draw_shape(out, "M-8 32" ROUND, element->dots[0], lit);
        draw_shape(out, "M-8 76" ROUND, element->dots[1], lit);
    } else {
        for (unsigned i = 0; i < CHARACTER_DOTS; i++)
            draw_shape(out, segment_path(i, element->segments), element->dots[i], lit);
    }
    fputs("</g>\n", out);
}

static void begin_dot(FILE *out, Dot dot) {
    if (dot.wired)
        fprintf(out, "<g data-dot=\"%u.%u\">", dot.seg, dot.com);
    else
        fputs("<g>", out);
}

/* Only a battery, whose bars have names, has a terminal. */
static void draw_bars(FILE *out, int x, int y, const GlassElement *bars, int count,
                      const uint8_t *lit) {
    int width = count * BAR_PITCH + 6;
    svg_box(out, x, y + 2, width, 28, 3, "outline");
    if (*bars->name)
        svg_box(out, x + width, y + 10, 5, 12, 1, "outline");
    for (int i = 0; i < count; i++) {
        begin_dot(out, bars[i].dots[0]);
        svg_box(out, x + 5 + i * BAR_PITCH, y + 7, 10, 18, 1,
                svg_ink(dot_is_lit(bars[i].dots[0], lit)));
        fputs("</g>\n", out);
    }
}

/* In a row of digits, a text stands beside their middle. */
static int draw_word(FILE *out, int x, int y, int height, const GlassElement *element,
                     const uint8_t *lit) {
    bool is_symbol = *element->text && height == DIGIT_HEIGHT;
    const char *text = *element->text ? element->text : element->name;
    int width = (int)text_columns(text) * (is_symbol ? SYMBOL_COLUMN : WORD_COLUMN) + WORD_GAP;
    if (!out)
        return width;
    char style[16];
    snprintf(style, sizeof style, "%s %s", is_symbol ? "symbol" : "word",
             svg_ink(element->kind == GLASS_LABEL || dot_is_lit(element->dots[0], lit)));
    begin_dot(out, element->dots[0]);
    svg_text(out, x + width / 2, y + height / 2 + (is_symbol ? 12 : 6), style, text);
    fputs("</g>\n", out);
    return width;
}

/* Returns its width. A null `out` only measures. */
static int draw_row(FILE *out, int left, int y, int height, const Glass *glass, GlassRow row,
                    const uint8_t *lit) {
    int x = left;
    for (size_t i = row.first; i < row.end; i++) {
        const GlassElement *element = &glass->elements[i];
        if (element->kind == GLASS_DIGIT || element->kind == GLASS_COLON) {
            if (out)
                draw_character(out, x, y, element, lit);
            x += element->kind == GLASS_DIGIT ? DIGIT_WIDTH : COLON_WIDTH;
        } else if (element->kind == GLASS_BAR) {
            int bars = (int)battery_bars(glass, i);
            if (out)
                draw_bars(out, x + 6, y, element, bars, lit);
            x += bars * BAR_PITCH + (*element->name ? BATTERY_ENDS : WORD_GAP);
            i += (size_t)bars - 1;
        } else if (element->kind == GLASS_FIELD) {
            x += i > row.first ? FIELD_GAP : 0;
        } else {
            x += draw_word(out, x, y, height, element, lit);
        }
    }
    return x - left;
}

static PanelSize draw_rows(FILE *out, int middle, int top, const Glass *glass, const uint8_t *lit) {
    PanelSize size = {0, GLASS_PADDING};
    for (GlassRow row = glass_row(glass, 0); row.first < glass->count;
         row = glass_row(glass, row.end + 1)) {
        int height = row.has_digit ? DIGIT_HEIGHT : WORDS_HEIGHT;
        int width = draw_row(NULL, 0, 0, height, glass, row, lit);
        draw_row(out, middle - width / 2, top + size.height, height, glass, row, lit);
        size.width =
            width + 2 * GLASS_PADDING > size.width ? width + 2 * GLASS_PADDING : size.width;
        size.height += height + GLASS_PADDING;
    }
    return size;
}

PanelSize glass_svg_size(const Glass *glass) {
    if (*glass->artwork)
        return (PanelSize){ARTWORK_WIDTH + 2 * GLASS_PADDING, ARTWORK_HEIGHT + 2 * GLASS_PADDING};
    return draw_rows(NULL, 0, 0, glass, NULL);
}

static void draw_artwork(FILE *out, int middle, int top, const char *path, const uint8_t *lit) {
    Failure failure;
    char *markup = artwork_load(path, lit, NULL, &failure);
    if (markup)
        fprintf(out, "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\">\n%s</svg>\n",
                middle - ARTWORK_WIDTH / 2, top + GLASS_PADDING, ARTWORK_WIDTH, ARTWORK_HEIGHT,
                markup);
    else
        svg_text(out, middle, top + ARTWORK_HEIGHT / 2, "", failure.text);
    free(markup);
}

void glass_svg_draw(FILE *out, int middle, int top, const Glass *glass,
                    const uint8_t lit[LCD1621_SEGS]) {
    if (*glass->artwork)
        draw_artwork(out, middle, top, glass->artwork, lit);
    else
        draw_rows(out, middle, top, glass, lit);
}

void glass_svg_write(FILE *out, const Glass *glass, const uint8_t lit[LCD1621_SEGS],
                     const char *title) {
    PanelSize panel = glass_svg_size(glass);
    svg_begin(out, panel.width + 2 * SVG_MARGIN, panel.height + 2 * SVG_MARGIN, title);
    svg_box(out, SVG_MARGIN, SVG_MARGIN, panel.width, panel.height, 6, "panel");
    glass_svg_draw(out, SVG_MARGIN + panel.width / 2, SVG_MARGIN, glass, lit);
    svg_end(out);
}
