#include "output/picture/frame_plot.h"

#include "base/units.h"
#include "lcd1621/private/part_row.h"
#include "output/picture/svg.h"

#include <stdlib.h>
#include <string.h>

enum { LEFT = 150, PLOT_WIDTH = 520, WIDTH = LEFT + PLOT_WIDTH + 110, TOP = 84, AXIS_HEIGHT = 34 };
enum { STEP = 7 /* for a sixth of VLCD */, SWING = STEP * LCD1621_FULL_SCALE, LANE_GAP = 22 };
enum { NO_PIN = -1 };

struct FramePlot {
    const Board *board;
    lcd1621_time from, to;
    bool has_frame;
    Frame frame;
};

static void on_frame(void *self, const Frame *frame) {
    FramePlot *plot = self;
    if (frame->steady && glass_is_driven(&frame->half[0].settings) && frame->start >= plot->from &&
        frame->end <= plot->to) {
        plot->frame = *frame;
        plot->has_frame = true;
    }
}

FramePlot *frame_plot_attach(Bench *bench, lcd1621_time from, lcd1621_time to) {
    FramePlot *plot = malloc(sizeof *plot);
    if (!plot)
        return NULL;
    *plot = (FramePlot){.board = bench_board(bench), .from = from, .to = to};
    Watcher watcher = {
        .self = plot, .frame = on_frame, .close = free, .repeats = REPEATS_ONLY_WITHIN(to, to)};
    return bench_watch(bench, &watcher) ? plot : NULL;
}

/* A common, a SEG pin, or the dot between two. */
typedef struct {
    int com, seg;
} Lane;

typedef struct {
    Lane list[LCD1621_COMS + LCD1621_SEGS + DOT_COUNT];
    size_t count;
} Lanes;

static bool is_dot(Lane lane) {
    return lane.com != NO_PIN && lane.seg != NO_PIN;
}

static DotSet telling_dots(const FramePlot *plot) {
    DotSet dots = {0};
    bool has[2] = {false, false};
    for (unsigned i = 0; i < DOT_COUNT; i++) {
        unsigned seg = i / LCD1621_COMS, com = i % LCD1621_COMS;
        bool is_lit = plot->frame.lit[seg] >> com & 1;
        if (part_dots_at(plot->board->part, seg) >> com & 1 &&
            !part_doubts_seg(plot->board->part, seg) && com < plot->frame.halves / 2 &&
            !has[is_lit]) {
            has[is_lit] = true;
            dots.coms[seg] |= (uint8_t)(1U << com);
        }
    }
    return dots;
}

static void choose_lanes(Lanes *lanes, const FramePlot *plot, DotSet dots) {
    unsigned coms = 0;
    for (int seg = 0; seg < LCD1621_SEGS; seg++)
        coms |= dots.coms[seg];
    if (!coms)
        dots = telling_dots(plot);
    coms |= ((1U << plot->frame.halves / 2) - 1) & part_com_pins(plot->board->part);
    lanes->count = 0;
    for (int com = 0; com < LCD1621_COMS; com++) {
        if (coms >> com & 1)
            lanes->list[lanes->count++] = (Lane){com, NO_PIN};
    }
    for (int seg = 0; seg < LCD1621_SEGS; seg++) {
        if (dots.coms[seg])
            lanes->list[lanes->count++] = (Lane){NO_PIN, seg};
    }
    for (int i = 0; i < DOT_COUNT; i++) {
        if (dots.coms[i / LCD1621_COMS] >> i % LCD1621_COMS & 1)
            lanes->list[lanes->count++] = (Lane){i % LCD1621_COMS, i / LCD1621_COMS};
    }
}

static int lane_height(Lane lane) {
    return is_dot(lane) ? 2 * SWING : SWING;
}

static int lane_level(Lane lane, const lcd1621_state *state) {
    if (is_dot(lane))
        return state->com[lane.com] - state->seg[lane.seg];
    return lane.com == NO_PIN ? state->seg[lane.seg] : state->com[lane.com];
}

static lcd1621_time time_into(const Frame *frame, unsigned half) {
    return (half < frame->halves ? frame->half_start[half] : frame->end) - frame->start;
}

static int x_of(const Frame *frame, unsigned half) {
    return LEFT + (int)(time_into(frame, half) * PLOT_WIDTH / time_into(frame, frame->halves));
}

static void draw_lane(FILE *out, const FramePlot *plot, Lane lane, int top) {
    const Frame *frame = &plot->frame;
    int zero = top + SWING, middle = top + lane_height(lane) / 2 + 4;
    double vlcd = board_vlcd(plot->board, &frame->half[0].settings);
    int step = LCD1621_FULL_SCALE / frame->half[0].settings.bias;
    for (int level = is_dot(lane) ? -LCD1621_FULL_SCALE : 0; level <= LCD1621_FULL_SCALE;
         level += step) {
        int y = zero - level * STEP;
        svg_line(out, LEFT, y, LEFT + PLOT_WIDTH, y, "grid");
        svg_text(out, LEFT - 6, y + 4, "faint right",
                 volts_caption(vlcd * level / LCD1621_FULL_SCALE).text);
    }
    fprintf(out, "<path d=\"M%d %d", LEFT, zero - lane_level(lane, &frame->half[0]) * STEP);
    for (unsigned half = 0; half < frame->halves; half++)
        fprintf(out, "V%dH%d", zero - lane_level(lane, &frame->half[half]) * STEP,
                x_of(frame, half + 1));
    fprintf(out, "\" class=\"%s\"/>\n", is_dot(lane) ? "dot" : lane.seg == NO_PIN ? "com" : "pin");

    if (!is_dot(lane)) {
        svg_textf(out, SVG_MARGIN, middle, "left", lane.seg == NO_PIN ? "COM%d" : "SEG%d",
                  lane.seg == NO_PIN ? lane.com : lane.seg);
        return;
    }
    int right = LEFT + PLOT_WIDTH + 12;
    svg_textf(out, SVG_MARGIN, middle, "left", "COM%d\xE2\x88\x92SEG%d", lane.com, lane.seg);
    svg_text(out, right, middle - 8, "left heading",
             frame->lit[lane.seg] >> lane.com & 1 ? "lit" : "unlit");
    svg_textf(out, right, middle + 8, "left", "%s RMS",
              volts_caption(frame->rms[lane.com][lane.seg] * vlcd).text);
}

static void draw_slots(FILE *out, const Frame *frame, int bottom) {
    for (unsigned half = 0; half <= frame->halves; half += 2) {
        int x = x_of(frame, half), width = x_of(frame, half + 2) - x;
        if (half % 4 == 0 && width > 0)
            svg_box(out, x, TOP - 28, width, bottom - TOP + 28, 0, "band");
        if (width > 0)
            svg_textf(out, x + width / 2, TOP - 13, "faint", "slot of COM%u", half / 2);
        svg_line(out, x, bottom, x, bottom + 5, "axis");
        svg_text(out, x, bottom + 18, "faint", half ? time_text(time_into(frame, half)).text : "0");
    }
    svg_line(out, LEFT, bottom, LEFT + PLOT_WIDTH, bottom, "axis");
}

bool frame_plot_write(const FramePlot *plot, FILE *out, const DotSet *dots) {
    if (!plot->has_frame) {
        svg_notice(out, "No steady frame drove the glass.");
        return false;
    }
    const Frame *frame = &plot->frame;
    Lanes lanes;
    choose_lanes(&lanes, plot, *dots);
    int bottom = TOP - LANE_GAP / 2;
    for (size_t i = 0; i < lanes.count; i++)
        bottom += lane_height(lanes.list[i]) + LANE_GAP;

    svg_begin(out, WIDTH, bottom + AXIS_HEIGHT, "One frame of the LCD drive");
    svg_textf(out, SVG_MARGIN, 28, "left heading", "One frame: %s, %s",
              drive_caption(plot->board, &frame->half[0].settings).text,
              frequency_text(1 / seconds_of(frame->end - frame->start)).text);
    svg_textf(out, SVG_MARGIN, 45, "left faint", "%s, from %s", source_caption(plot->board).text,
              exact_time_text(frame->start).text);
    draw_slots(out, frame, bottom);
    int top = TOP;
    for (size_t i = 0; i < lanes.count; i++) {
        draw_lane(out, plot, lanes.list[i], top);
        top += lane_height(lanes.list[i]) + LANE_GAP;
    }
    svg_end(out);
    return true;
}
