/* What was learned, as a glass file. */
#include "base/append.h"
#include "glass/learn/study.h"

#include <stdlib.h>

enum { ICONS_IN_A_ROW = 5, LAMP_DOTS_IN_A_LINE = 16 };

const char *certainty_name(Certainty certainty) {
    static const char *const NAMES[] = {"unknown", "inferred", "proved"};
    return NAMES[certainty];
}

NumeralsText numerals_text(unsigned numerals) {
    NumeralsText list = {""};
    for (unsigned numeral = 0; numeral <= 9; numeral++) {
        if (numerals >> numeral & 1)
            APPEND(list.text, "%s%u", *list.text ? " " : "", numeral);
    }
    return list;
}

static void put_dot(FILE *out, Dot dot) {
    char text[8] = "-";
    if (dot.wired)
        snprintf(text, sizeof text, "%u.%u", dot.seg % LCD1621_SEGS, dot.com % LCD1621_COMS);
    fprintf(out, "%-6s", text);
}

static void put_digit(FILE *out, const LearnedDigit *digit) {
    const LearnedMark *point = &digit->point;
    bool is_point = *point->text == '.';
    fputs("digit  ", out);
    for (size_t i = 0; i < DIGIT_SEGMENTS; i++)
        put_dot(out, digit->dots[i]);
    put_dot(out, is_point ? point->dot : (Dot){0});
    fprintf(out, "# segments %s, place %s", certainty_name(digit->segments),
            certainty_name(digit->place));
    if (is_point)
        fprintf(out, ", point %s", certainty_name(point->certainty));
    fputc('\n', out);
    if (*point->text == ':') {
        fputs("colon  ", out);
        put_dot(out, point->dot);
        fprintf(out, "# %s\n", certainty_name(point->certainty));
    }
}

static void put_mark(FILE *out, const char *name, const LearnedMark *mark) {
    if (!mark->dot.wired) {
        fprintf(out, "label  \"%s\"  # from a hint; its dot is unknown\n", mark->text);
        return;
    }
    fprintf(out, "icon   %s ", name);
    put_dot(out, mark->dot);
    fprintf(out, "\"%s\"  # %s\n", mark->text, certainty_name(mark->certainty));
}

static void put_field(FILE *out, const Learned *learned, size_t index) {
    const LearnedField *field = &learned->fields[index];
    char number[24] = "", name[64];
    if (learned->field_count > 1)
        APPEND(number, "%zu", index + 1);
    fprintf(out, "%sfield  value%s\n", index > 0 ? "row\n" : "", number);
    snprintf(name, sizeof name, "minus%s", number);
    if (field->minus.dot.wired)
        put_mark(out, name, &field->minus);
    fputs("#      a     b     c     d     e     f     g     point\n", out);
    for (size_t d = field->first; d < field->first + field->count; d++)
        put_digit(out, &learned->digits[d]);
    for (size_t u = 0; u < field->unit_count; u++) {
        snprintf(name, sizeof name, "unit%s%c", number, (char)('a' + u));
        put_mark(out, name, &field->units[u]);
    }
}

static void put_other_dots(FILE *out, const Learned *learned) {
    for (size_t b = 0; b < learned->bar_count; b++) {
        fprintf(out, "%sbar    bar%zu ", b == 0 ? "row\n" : "", b + 1);
        for (size_t i = 0; i < learned->bars[b].count; i++)
            put_dot(out, dot_numbered(learned->bars[b].dots[i]));
        fputs("# inferred\n", out);
    }
    for (unsigned number = 0, count = 0; number < DOT_COUNT; number++) {
        Dot dot = dot_numbered(number);
        if (!dot_is_lit(dot, learned->icons))
            continue;
        fprintf(out, "%sicon   com%u-seg%-2u ", count++ % ICONS_IN_A_ROW ? "" : "row\n", dot.com,
                dot.seg);
        put_dot(out, dot);
        fputs("# unknown\n", out);
    }
    unsigned count = 0;
    for (unsigned number = 0; number < DOT_COUNT; number++) {
        Dot dot = dot_numbered(number);
        if (dot_is_lit(dot, learned->lamp_only))
            fprintf(out, "%s %u.%u",
                    count++ % LAMP_DOTS_IN_A_LINE ? "" : "\n# unknown, lit by a lamp test alone:",
                    dot.seg, dot.com);
    }
    fputs(count ? "\n" : "", out);
}

void learned_write(FILE *out, const Learned *learned) {
    fputs("# Learned by lcd1621 from what an appliance showed. Each line says how sure it is.\n"
          "# Rename the fields and icons as you like.\n"
          "format 2\n\n",
          out);
    if (learned->has_tailless_six)
        fputs("shape  cdefg \"6\"  # inferred: this firmware's 6 has no top bar\n", out);
    for (size_t f = 0; f < learned->field_count; f++)
        put_field(out, learned, f);
    put_other_dots(out, learned);
}

bool learned_glass(const Learned *learned, Glass *glass, Failure *failure) {
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return fail(failure, "out of memory");
    learned_write(out, learned);
    bool is_read = fclose(out) == 0 ? glass_parse(glass, text, "the learned glass", failure)
                                    : fail(failure, "out of memory");
    free(text);
    return is_read;
}
