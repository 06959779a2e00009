#include "output/picture/scope_plot.h"

#include "base/units.h"
#include "output/picture/svg.h"

#include <math.h>

enum { LEFT = 84, WIDTH = 720, TOP = 84, LANE = 96, LANE_PITCH = 140, HALVES = 24, MOST_LANES = 6 };

typedef struct {
    FILE *out;
    const Measurement *measurement;
    const DriveFacts *drive;
    size_t first, end; /* half slots */
} Plot;

static unsigned model_level(const Plot *plot, size_t half, size_t trace) {
    const uint8_t *levels = plot->measurement->likeness.levels;
    return levels ? levels[half * plot->drive->traces.count + trace] : NOT_COMPARED;
}

static size_t compared_traces(const Plot *plot, size_t half) {
    size_t count = 0;
    for (size_t trace = 0; trace < plot->drive->traces.count; trace++)
        count += model_level(plot, half, trace) != NOT_COMPARED;
    return count;
}

static void choose_halves(Plot *plot) {
    const Likeness *likeness = &plot->measurement->likeness;
    size_t count = plot->drive->halves.count;
    for (size_t half = 0; half < count; half++) {
        if (compared_traces(plot, half) > compared_traces(plot, plot->first))
            plot->first = half;
    }
    if (likeness->differing_frames)
        plot->first = likeness->first_difference > 4 ? likeness->first_difference - 4 : 0;
    plot->end = plot->first + HALVES < count ? plot->first + HALVES : count;
    plot->first = plot->end > HALVES ? plot->end - HALVES : 0;
}

static int x_of(const Plot *plot, double cell) {
    const double *bounds = plot->drive->halves.bounds;
    return LEFT + (int)lround(WIDTH * (cell - bounds[plot->first]) /
                              (bounds[plot->end] - bounds[plot->first]));
}

static int y_of(const Plot *plot, int top, double volts) {
    double share = (volts - plot->drive->bottom) / plot->drive->vlcd.value;
    return top + (int)lround(LANE * (1 - fmin(fmax(share, -0.1), 1.1)));
}

static void draw_model(const Plot *plot, size_t trace, int top) {
    const DriveFacts *drive = plot->drive;
    for (size_t half = plot->first; half < plot->end; half++) {
        unsigned level = model_level(plot, half, trace);
        if (level == NOT_COMPARED)
            continue;
        double volts = drive->bottom + drive->vlcd.value * level / LCD1621_FULL_SCALE;
        int from = x_of(plot, drive->halves.bounds[half]);
        int width = x_of(plot, drive->halves.bounds[half + 1]) - from;
        double real = half_slot_volts(&drive->halves, &drive->traces, trace, half);
        svg_box(plot->out, from, y_of(plot, top, volts) - 4, width, 8, 0,
                likeness_differs(drive, fabs(real - volts)) ? "clash" : "cell");
    }
}

static void draw_lane(const Plot *plot, size_t trace, int top) {
    const DriveFacts *drive = plot->drive;
    unsigned steps = drive->bias ? drive->bias : 1;
    svg_text(plot->out, LEFT, top - 14, "left",
             measurement_trace_name(plot->measurement, trace).text);
    for (unsigned step = 0; step <= steps; step++) {
        double volts = drive->bottom + drive->vlcd.value * step / steps;
        svg_line(plot->out, LEFT, y_of(plot, top, volts), LEFT + WIDTH, y_of(plot, top, volts),
                 "grid");
        svg_text(plot->out, LEFT - 8, y_of(plot, top, volts) + 4, "faint right",
                 volts_caption(volts).text);
    }
    draw_model(plot, trace, top);
    double from = drive->halves.bounds[plot->first];
    double step = (drive->halves.bounds[plot->end] - from) / WIDTH;
    fputs("<path class=\"pin\" d=\"", plot->out);
    for (int x = 0; x < WIDTH; x++) {
        double volts = trace_mean(&drive->traces, trace, from + x * step, from + (x + 1) * step);
        fprintf(plot->out, "%c%d %d", x ? 'L' : 'M', LEFT + x, y_of(plot, top, volts));
    }
    fputs("\"/>\n", plot->out);
}

static void draw_times(const Plot *plot, int y) {
    for (size_t half = plot->first; half <= plot->end; half += 4) {
        double cell = plot->drive->halves.bounds[half];
        svg_line(plot->out, x_of(plot, cell), y - 18, x_of(plot, cell), y - 12, "axis");
        svg_text(plot->out, x_of(plot, cell), y, "faint",
                 time_text(plot->drive->traces.start + llround(cell) * CELL_TIME).text);
    }
}

/* The one that differs comes first, since there is not room for all. */
static size_t choose_lanes(const Measurement *measurement, size_t lanes[MOST_LANES]) {
    const Likeness *likeness = &measurement->likeness;
    bool must_jump = likeness->differing_frames && likeness->differing_trace >= MOST_LANES;
    size_t count = 0;
    if (must_jump)
        lanes[count++] = likeness->differing_trace;
    for (size_t trace = 0; trace < measurement->drive.traces.count && count < MOST_LANES; trace++) {
        if (measurement->drive.roles[trace].is_used && !(must_jump && trace == lanes[0]))
            lanes[count++] = trace;
    }
    return count;
}

void scope_plot_write(FILE *out, const Measurement *measurement) {
    Plot plot = {out, measurement, &measurement->drive, 0, 0};
    if (!plot.drive->halves.count) {
        svg_notice(out, "The capture has no COM or SEG that is being scanned.");
        return;
    }
    choose_halves(&plot);
    size_t lanes[MOST_LANES], count = choose_lanes(measurement, lanes);
    int bottom = TOP + (int)count * LANE_PITCH - 14;
    bool has_model = measurement->likeness.frames;
    const char *title = has_model ? "The recorded chip and the golden model" : "The recorded chip";
    svg_begin(out, LEFT + WIDTH + 2 * SVG_MARGIN, bottom + SVG_MARGIN, title);
    svg_text(out, LEFT, SVG_MARGIN + 10, "heading left", title);
    svg_text(out, LEFT, SVG_MARGIN + 28, "faint left",
             has_model ? "The line is the recording. The bars are the model, at the fitted clock, "
                         "phase and VLCD: red where the two differ."
                       : "With the bus in the same capture, the golden model is drawn too.");
    for (size_t lane = 0; lane < count; lane++)
        draw_lane(&plot, lanes[lane], TOP + (int)lane * LANE_PITCH);
    draw_times(&plot, bottom);
    svg_end(out);
}
