#include "output/picture/transfer_dimensions.h"

#include "base/append.h"
#include "base/units.h"
#include "check/timing_rules.h"
#include "output/picture/svg.h"

#include <string.h>

enum { HEAD = 6, GAP = 10, TEXT_COLUMN = SVG_COLUMN - 1 };

const char DIMENSION_STYLE[] =
    ".span{fill:#0969da;stroke:#0969da}.breach{fill:#cf222e;stroke:#cf222e}\n"
    ".doubt{fill:#9a6700;stroke:#9a6700}.shade{fill-opacity:.16;stroke:none}\n"
    ".extension{stroke:#9ea7b1}.halo{stroke:#fff;stroke-width:4;paint-order:stroke}\n";

/* The wire that the arrow stands under, and the one that has the span's other edge. */
static const struct {
    lcd1621_pin wire, other_wire;
    bool other_ends_it;
} PLACES[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {LCD1621_WR, LCD1621_WR, true},
    [LIMIT_WR_PERIOD_MAX] = {LCD1621_WR, LCD1621_WR, true},
    [LIMIT_WR_PULSE] = {LCD1621_WR, LCD1621_WR, true},
    [LIMIT_WR_PULSE_MAX] = {LCD1621_WR, LCD1621_WR, true},
    [LIMIT_RD_PERIOD] = {LCD1621_RD, LCD1621_RD, true},
    [LIMIT_RD_PULSE] = {LCD1621_RD, LCD1621_RD, true},
    [LIMIT_CS_HIGH] = {LCD1621_CS, LCD1621_CS, true},
    [LIMIT_DATA_SETUP] = {LCD1621_DATA, LCD1621_WR, true},
    [LIMIT_DATA_HOLD] = {LCD1621_DATA, LCD1621_WR, false},
    [LIMIT_CS_SETUP] = {LCD1621_CS, LCD1621_WR, true},
    [LIMIT_CS_HOLD] = {LCD1621_CS, LCD1621_WR, false},
    [LIMIT_DATA_DELAY] = {LCD1621_RD, LCD1621_RD, true},
};

static BusLimit limit_of(const TransferRecord *record, LimitKind kind) {
    const Board *board = bench_board(record->bench);
    return bus_limit(board->part, board->vdd, kind);
}

/* Missing a typical figure or tDD is only a note. */
static const char *style_of(const TransferRecord *record, const TimedSpan *span) {
    if (!span->is_breach)
        return "span";
    RuleId rule = timing_rule(span->kind, limit_of(record, span->kind).typical);
    return RULES[rule].severity >= SEVERITY_WARNING ? "breach" : "doubt";
}

/* Null if there is none. */
static const TimedSpan *worst_span(const TransferRecord *record, LimitKind kind, size_t *breaches) {
    const TimedSpan *worst = NULL;
    lcd1621_time sign = limit_is_maximum(kind) ? -1 : 1;
    for (const TimedSpan *span = record->spans; span < record->spans + record->span_count; span++) {
        if (span->kind != kind)
            continue;
        *breaches += span->is_breach;
        if (!worst || sign * (span->to - span->from) < sign * (worst->to - worst->from))
            worst = span;
    }
    return worst;
}

static void word(Dimension *dimension, BusLimit limit, size_t breaches) {
    const TimedSpan *span = dimension->span;
    APPEND(dimension->text, "%s %s", limit_name(span->kind), time_text(span->to - span->from).text);
    if (breaches)
        APPEND(dimension->text, ": too %s, %zu time%s",
               limit_is_maximum(span->kind) ? "long" : "short", breaches, plural(breaches));
    if (limit.time)
        APPEND(dimension->text, "; limit %s", limit_text(span->kind, limit).text);
}

static int text_width(const Dimension *dimension) {
    return (int)strlen(dimension->text) * TEXT_COLUMN;
}

static int left_of(const Dimension *dimension) {
    return dimension->text_left < dimension->from ? dimension->text_left : dimension->from - HEAD;
}

static int right_of(const Dimension *dimension) {
    int text_right = dimension->text_left + text_width(dimension);
    return text_right > dimension->to ? text_right : dimension->to + HEAD;
}

/* The words stand after the arrow, or else before it, or else over it. */
static void place_text(Dimension *dimension, const Scale *scale) {
    int width = text_width(dimension);
    dimension->text_left = dimension->to + GAP;
    if (dimension->text_left + width > scale->right)
        dimension->text_left = dimension->from - GAP - width;
    if (dimension->text_left < scale->left)
        dimension->text_left = (scale->left + scale->right - width) / 2;
}

static bool has_room(const Dimensions *dimensions, const Dimension *added) {
    for (const Dimension *other = dimensions->all; other < added; other++) {
        if (PLACES[other->span->kind].wire == PLACES[added->span->kind].wire &&
            other->row == added->row && left_of(added) < right_of(other) + GAP &&
            left_of(other) < right_of(added) + GAP)
            return false;
    }
    return true;
}

void dimensions_lay_out(Dimensions *dimensions, const TransferRecord *record, const Scale *scale) {
    *dimensions = (Dimensions){record, *scale, .count = 0};
    for (LimitKind kind = 0; kind < LIMIT_KINDS; kind++) {
        size_t breaches = 0;
        const TimedSpan *span = worst_span(record, kind, &breaches);
        bool repeats_another = limit_is_maximum(kind) || kind == LIMIT_DATA_DELAY;
        if (!span || (repeats_another && !breaches))
            continue;
        Dimension *added = &dimensions->all[dimensions->count++];
        *added = (Dimension){span, .from = scale->x_of(scale->self, span->from),
                             .to = scale->x_of(scale->self, span->to)};
        word(added, limit_of(record, kind), breaches);
        place_text(added, scale);
        while (!has_room(dimensions, added))
            added->row++;
        int *rows = &dimensions->rows[PLACES[kind].wire];
        *rows = added->row < *rows ? *rows : added->row + 1;
    }
}

/* The heads stand outside a span that is too narrow for them. One that began before the transfer is
 * not to scale, and has no head at its start. */
static void draw_arrow(FILE *out, const Dimension *one, int y, bool is_whole, const char *style) {
    int inward = !is_whole || one->to - one->from > 2 * HEAD ? HEAD : -HEAD;
    fprintf(out, "<path class=\"arrow %s\" d=\"M%d %dH%dl%d -2v4l%d -2", style, one->from, y,
            one->to, -inward, inward);
    if (is_whole)
        fprintf(out, "M%d %dl%d -2v4z", one->from, y, inward);
    fputs("\"/>\n", out);
}

static void draw_extension(FILE *out, int x, int y, int wire_top, int height) {
    if (wire_top < y)
        svg_line(out, x, wire_top + height, x, y + 4, "extension");
    else
        svg_line(out, x, y - 4, x, wire_top, "extension");
}

static void shade_breaches(const Dimensions *dimensions, FILE *out, const int *tops, int height) {
    const TransferRecord *record = dimensions->record;
    const Scale *scale = &dimensions->scale;
    for (const TimedSpan *span = record->spans; span < record->spans + record->span_count; span++) {
        if (!span->is_breach)
            continue;
        char style[32] = "";
        APPEND(style, "shade %s", style_of(record, span));
        int from = scale->x_of(scale->self, span->from), to = scale->x_of(scale->self, span->to);
        svg_box(out, from, tops[PLACES[span->kind].wire], to - from > 3 ? to - from : 3, height, 0,
                style);
    }
}

void dimensions_draw(const Dimensions *dimensions, FILE *out, const int tops[LCD1621_INPUTS],
                     int height) {
    shade_breaches(dimensions, out, tops, height);
    int ys[LIMIT_KINDS];
    for (size_t i = 0; i < dimensions->count; i++) {
        const Dimension *one = &dimensions->all[i];
        LimitKind kind = one->span->kind;
        int own = tops[PLACES[kind].wire], other = tops[PLACES[kind].other_wire];
        ys[i] = own + height + DIMENSION_PITCH * one->row + DIMENSION_PITCH * 2 / 3;
        bool is_whole = one->span->from >= dimensions->record->transfer.start;
        if (is_whole)
            draw_extension(out, one->from, ys[i], PLACES[kind].other_ends_it ? own : other, height);
        draw_extension(out, one->to, ys[i], PLACES[kind].other_ends_it ? other : own, height);
        draw_arrow(out, one, ys[i], is_whole, style_of(dimensions->record, one->span));
    }
    /* Last, with a halo that hides the lines behind them. */
    for (size_t i = 0; i < dimensions->count; i++) {
        const Dimension *one = &dimensions->all[i];
        char style[32] = "";
        APPEND(style, "left faint halo %s", style_of(dimensions->record, one->span));
        svg_text(out, one->text_left, ys[i] + 4, style, one->text);
    }
}
