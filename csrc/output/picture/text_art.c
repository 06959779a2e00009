#include "output/picture/text_art.h"

#include "base/append.h"
#include "base/utf8_char.h"
#include "lcd1621/private/part_row.h"

enum { DIGIT_LINES = 3, DIGIT_COLUMNS = 4 };

/* Holds spaces back until something follows them, so that no line ends in any. */
typedef struct {
    FILE *out;
    size_t spaces;
} Line;

static void put_char(Line *line, char c) {
    if (c == ' ') {
        line->spaces++;
        return;
    }
    fprintf(line->out, "%*s%c", (int)line->spaces, "", c);
    line->spaces = 0;
}

/* A text that is not shown still takes its room, so that nothing moves when it lights. */
static void put_text(Line *line, const char *text, bool shown) {
    if (!shown)
        line->spaces += text_columns(text);
    for (; shown && *text; text++)
        put_char(line, *text);
}

static const char *dot_mark(const lcd1621_part *part, unsigned seg, bool is_lit) {
    if (part_doubts_seg(part, seg))
        return is_lit ? "?" : " ";
    return is_lit ? "#" : ".";
}

unsigned draw_dot_grid(FILE *out, const lcd1621_part *part, const uint8_t lit[LCD1621_SEGS]) {
    fputs("  SEG   0        4        8        12       16       20       24       28\n", out);
    unsigned lines = 1;
    for (unsigned com = 0; com < LCD1621_COMS; com++) {
        if (!(part_com_pins(part) >> com & 1))
            continue;
        fprintf(out, "  COM%u", com);
        Line line = {out, 0};
        for (unsigned seg = 0; seg < LCD1621_SEGS; seg++) {
            line.spaces += seg % 4 == 0 ? 2 : 1;
            put_text(&line, dot_mark(part, seg, lit[seg] >> com & 1), part->seg_pins >> seg & 1);
        }
        fputc('\n', out);
        lines++;
    }
    return lines;
}

void draw_counted_dots(FILE *out, const lcd1621_part *part, const uint8_t lit[LCD1621_SEGS]) {
    unsigned sure = 0, doubtful = 0;
    for (unsigned seg = 0; seg < LCD1621_SEGS; seg++) {
        unsigned count = (unsigned)__builtin_popcount(lit[seg]);
        if (part_doubts_seg(part, seg))
            doubtful += count;
        else
            sure += count;
    }
    fprintf(out, "Display: %u dot%s lit, by RMS voltage\n", sure, plural(sure));
    draw_dot_grid(out, part, lit);
    if (doubtful)
        fprintf(out,
                "  ?: %u dot%s not counted, on SEG pins that %s probably lacks (assumption A22)\n",
                doubtful, plural(doubtful), part->name);
}

static void put_digit(Line *line, unsigned segments, unsigned height) {
    static const char SEGMENTS[DIGIT_LINES][DIGIT_COLUMNS + 1] = {" a  ", "fgb ", "edch"};
    static const char *const STROKES[DIGIT_COLUMNS] = {"|", "_", "|", "."};
    for (unsigned column = 0; column < DIGIT_COLUMNS; column++) {
        char segment = SEGMENTS[height][column];
        put_text(line, STROKES[column], segment != ' ' && segments >> (segment - 'a') & 1);
    }
}

/* Three lines cannot show diagonals, so the character itself stands between brackets. */
static void put_starburst(Line *line, const Glass *glass, const GlassElement *digit,
                          const uint8_t *lit, unsigned height) {
    char text[GLASS_WORD_SIZE];
    char *end = element_text(glass, digit, lit, text);
    bool has_point = dot_is_lit(digit->dots[DIGIT_POINT], lit);
    end[has_point ? -1 : 0] = '\0';
    put_text(line, "[", height == 1);
    put_text(line, text, height == 1);
    put_text(line, "]", height == 1);
    put_text(line, ".", has_point && height == 1);
}

static void put_bar(Line *line, const Glass *glass, size_t index, bool lit, bool shown) {
    if (index == 0 || glass->elements[index - 1].kind != GLASS_BAR)
        put_text(line, " [", shown);
    put_text(line, "#", shown && lit);
    if (battery_bars(glass, index) == 1)
        put_text(line, "] ", shown);
}

static void put_element(Line *line, const Glass *glass, size_t index, const uint8_t *lit,
                        unsigned height) {
    const GlassElement *element = &glass->elements[index];
    bool is_lit = element->kind == GLASS_LABEL || dot_is_lit(element->dots[0], lit);
    if (element->kind == GLASS_FIELD) {
        line->spaces += index > 0 && element[-1].kind != GLASS_ROW;
    } else if (element->kind == GLASS_COLON) {
        put_text(line, ".", height > 0 && dot_is_lit(element->dots[height == 2], lit));
    } else if (element->kind == GLASS_DIGIT && element->segments > DIGIT_SEGMENTS) {
        put_starburst(line, glass, element, lit, height);
    } else if (element->kind == GLASS_DIGIT) {
        put_digit(line, digit_segments(element, lit), height);
    } else if (element->kind == GLASS_BAR) {
        put_bar(line, glass, index, is_lit, height == 1);
    } else {
        put_text(line, *element->text ? element->text : element->name, is_lit && height == 1);
        line->spaces++;
    }
}

unsigned draw_glass(FILE *out, const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    unsigned lines = 0;
    for (GlassRow row = glass_row(glass, 0); row.first < glass->count;
         row = glass_row(glass, row.end + 1)) {
        for (unsigned height = 0; height < DIGIT_LINES; height++) {
            if (!row.has_digit && height != 1)
                continue;
            Line line = {out, 2};
            for (size_t i = row.first; i < row.end; i++)
                put_element(&line, glass, i, lit, height);
            fputc('\n', out);
            lines++;
        }
    }
    return lines;
}
