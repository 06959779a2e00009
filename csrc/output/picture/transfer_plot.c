#include "output/picture/transfer_plot.h"

#include "base/units.h"
#include "bench/names.h"
#include "output/picture/svg.h"
#include "output/picture/transfer_dimensions.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { LEFT = 84, LEAD = 14, TOP = 64, LANE_HEIGHT = 22, WIRE_PITCH = 38, LABEL_PITCH = 26 };
enum { CLOCK_WIDTH = 34, LEAST_WIDTH = 760, MOST_WIDTH = 2400, TICK_GAP = 80, AXIS_HEIGHT = 34 };

typedef struct {
    FILE *out;
    const TransferRecord *record;
    lcd1621_time span;
    int width; /* of that span */
} Plot;

/* What held before the transfer and what holds after it are drawn for a short way. */
static int x_of(const Plot *plot, lcd1621_time time) {
    double since = (double)(time - plot->record->transfer.start);
    return since < 0 ? LEFT : LEFT + LEAD + (int)lround(since * plot->width / (double)plot->span);
}

static int right_edge(const Plot *plot) {
    return LEFT + plot->width + (plot->record->is_cut ? LEAD : 2 * LEAD);
}

/* The index of the signal's first change from `index` on, or the count. */
static size_t find_change(const TransferRecord *record, SignalId id, size_t index) {
    while (index < record->count && record->changes[index].id != id)
        index++;
    return index;
}

static int end_of_value(const Plot *plot, size_t index) {
    const TransferRecord *record = plot->record;
    size_t next = find_change(record, record->changes[index].id, index + 1);
    return next < record->count ? x_of(plot, record->changes[next].time) : right_edge(plot);
}

#define FOR_EACH_CHANGE(index, record, id)                                                         \
    for (size_t index = find_change(record, id, 0); (index) < (record)->count;                     \
         (index) = find_change(record, id, (index) + 1))

static void draw_wire(const Plot *plot, SignalId id, const char *name, int top) {
    const TransferRecord *record = plot->record;
    svg_text(plot->out, SVG_MARGIN, top + 15, "left", name);
    FOR_EACH_CHANGE(i, record, id) {
        int x = x_of(plot, record->changes[i].time);
        if (*record->changes[i].text == 'x')
            svg_box(plot->out, x, top, end_of_value(plot, i) - x, LANE_HEIGHT, 0, "clash");
    }
    const char *move = "<path class=\"pin\" d=\"M";
    FOR_EACH_CHANGE(i, record, id) {
        char letter = *record->changes[i].text;
        int y = top + (letter == '1' ? 0 : letter == '0' ? LANE_HEIGHT : LANE_HEIGHT / 2);
        fprintf(plot->out, "%s%d %dH%d", move, x_of(plot, record->changes[i].time), y,
                end_of_value(plot, i));
        move = "L";
    }
    fputs("\"/>\n", plot->out);
}

/* A label that is too long for its box loses words from its start, as "write 4: D" does. */
static const char *fitting_part(const char *text, int width) {
    while (text && (int)strlen(text) * (SVG_COLUMN - 1) > width - 4) {
        text = strchr(text, ' ');
        text = text ? text + 1 : NULL;
    }
    return text;
}

static void draw_labels(const Plot *plot, SignalId id, const char *name, const char *style,
                        int top) {
    svg_text(plot->out, SVG_MARGIN, top + 15, "left faint", name);
    FOR_EACH_CHANGE(i, plot->record, id) {
        const RecordedChange *change = &plot->record->changes[i];
        int x = x_of(plot, change->time), end = x_of(plot, plot->record->end);
        int width = (end_of_value(plot, i) < end ? end_of_value(plot, i) : end) - x;
        if (!*change->text || width <= 0)
            continue;
        svg_box(plot->out, x, top, width, LANE_HEIGHT, 3, style);
        const char *text = fitting_part(change->text, width);
        if (text)
            svg_text(plot->out, x + width / 2, top + 15, "", text);
    }
}

/* Calls out each rising clock: there the chip takes a bit, or the host may. */
static void draw_rises(const Plot *plot, SignalId clock, int top, int bottom) {
    bool was_low = false;
    FOR_EACH_CHANGE(i, plot->record, clock) {
        const RecordedChange *change = &plot->record->changes[i];
        int x = x_of(plot, change->time);
        if (was_low && *change->text == '1')
            svg_line(plot->out, x, top + LANE_HEIGHT, x, bottom, "edge");
        was_low = *change->text == '0';
    }
}

static void draw_axis(const Plot *plot, int y) {
    static const int STEPS[] = {1, 2, 5};
    lcd1621_time least = plot->span / plot->width * TICK_GAP, decade = 1, tick = 1;
    for (size_t i = 0; tick <= least; i++) {
        decade *= i > 0 && i % COUNT_OF(STEPS) == 0 ? 10 : 1;
        tick = decade * STEPS[i % COUNT_OF(STEPS)];
    }
    svg_line(plot->out, LEFT, y, right_edge(plot), y, "axis");
    for (lcd1621_time time = 0; time <= plot->span; time += tick) {
        int x = x_of(plot, plot->record->transfer.start + time);
        svg_line(plot->out, x, y, x, y + 5, "axis");
        svg_text(plot->out, x, y + 18, "faint", time ? time_text(time).text : "0");
    }
}

/* Wide enough for the name of the shortest bit. */
static int fitting_width(const TransferRecord *record, lcd1621_time span) {
    double width = LEAST_WIDTH;
    FOR_EACH_CHANGE(i, record, record->labels.bit) {
        size_t next = find_change(record, record->labels.bit, i + 1);
        if (*record->changes[i].text && next < record->count)
            width = fmax(width, CLOCK_WIDTH * (double)span /
                                    (double)(record->changes[next].time - record->changes[i].time));
    }
    return (int)fmin(width, MOST_WIDTH);
}

static void draw_heading(const Plot *plot) {
    const TransferRecord *record = plot->record;
    TransferText words = transfer_text(&record->transfer);
    int room = plot->width / (SVG_COLUMN + 1) - 12;
    svg_textf(plot->out, SVG_MARGIN, 28, "left heading", "Transfer %" PRIu64 ": %.*s%s",
              record->transfer.number, room, words.text,
              (int)strlen(words.text) > room ? "..." : "");
    svg_textf(plot->out, SVG_MARGIN, 45, "left faint", "%s, from %s%s",
              source_caption(bench_board(record->bench)).text,
              exact_time_text(record->transfer.start).text,
              record->is_cut ? "; only its beginning is drawn" : "");
}

static bool pin_is_known(const Board *board, lcd1621_pin pin) {
    return part_has_input(board->part, pin) && !(pin == LCD1621_RD && board->rd_is_unprobed);
}

static int x_on_plot(const void *plot, lcd1621_time time) {
    return x_of(plot, time);
}

bool transfer_plot_write(TransferRecord *record, FILE *out) {
    if (!transfer_record_finish(record)) {
        svg_notice(out, "There was no such transfer.");
        return false;
    }
    lcd1621_time span =
        record->end > record->transfer.start ? record->end - record->transfer.start : 1;
    Plot plot = {out, record, span, fitting_width(record, span)};
    Dimensions dimensions;
    dimensions_lay_out(&dimensions, record,
                       &(Scale){&plot, x_on_plot, SVG_MARGIN, right_edge(&plot)});

    const Board *board = bench_board(record->bench);
    int tops[LCD1621_INPUTS], top = TOP;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        tops[pin] = top;
        if (pin_is_known(board, pin))
            top += WIRE_PITCH + dimensions.rows[pin] * DIMENSION_PITCH;
    }
    int labels_top = top - 4, bottom = labels_top + 3 * LABEL_PITCH + 6;

    svg_begin(out, right_edge(&plot) + 2 * SVG_MARGIN, bottom + AXIS_HEIGHT, "One transfer");
    fprintf(out, "<style>\n%s</style>\n", DIMENSION_STYLE);
    draw_heading(&plot);
    for (lcd1621_pin pin = LCD1621_WR; pin <= LCD1621_RD; pin++) {
        if (pin_is_known(board, pin))
            draw_rises(&plot, record->pins.wires[pin], tops[pin], labels_top);
    }
    dimensions_draw(&dimensions, out, tops, LANE_HEIGHT);
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        if (pin_is_known(board, pin))
            draw_wire(&plot, record->pins.wires[pin], pin_name(pin), tops[pin]);
    }
    draw_labels(&plot, record->labels.bit, "bit", "cell", labels_top);
    draw_labels(&plot, record->labels.field, "field", "cell", labels_top + LABEL_PITCH);
    draw_labels(&plot, record->pins.driver, "driven by", "driver", labels_top + 2 * LABEL_PITCH);
    draw_axis(&plot, bottom);
    svg_end(out);
    return true;
}
