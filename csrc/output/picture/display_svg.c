#include "output/picture/display_svg.h"

#include "electrical/contrast.h"
#include "lcd1621/private/part_row.h"
#include "output/picture/glass_svg.h"
#include "output/picture/svg.h"

#include <math.h>

enum { CELL = 16, CELL_PITCH = 20, GRID_PADDING = 10, GRID_NAMES = 44, GRID_NUMBERS = 18 };
enum { LEGEND_LINE = 18 };
enum {
    GRID_WIDTH = LCD1621_SEGS * CELL_PITCH - (CELL_PITCH - CELL) + 2 * GRID_PADDING,
    GRID_HEIGHT = LCD1621_COMS * CELL_PITCH - (CELL_PITCH - CELL) + 2 * GRID_PADDING,
};

/* A dot on a pin that the part probably lacks is drawn only if the host has set it, as a '?'. */
static void draw_cell(FILE *out, int x, int y, int com, int seg, bool is_lit, bool is_doubtful) {
    if (is_doubtful && !is_lit)
        return;
    fprintf(
        out,
        "<rect id=\"com%d-seg%d\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" class=\"%s\"/>\n",
        com, seg, x, y, CELL, CELL, is_doubtful ? "unlit" : svg_ink(is_lit));
    if (is_doubtful)
        svg_text(out, x + CELL / 2, y + 12, "faint", "?");
}

static void draw_grid(FILE *out, int left, int top, const lcd1621_part *part, const uint8_t *lit) {
    svg_box(out, left, top, GRID_WIDTH, GRID_HEIGHT, 6, "panel");
    svg_text(out, left - 8, top + GRID_HEIGHT + 14, "faint right", "SEG");
    for (int com = 0; com < LCD1621_COMS; com++) {
        if (part_com_pins(part) >> com & 1)
            svg_textf(out, left - 8, top + GRID_PADDING + com * CELL_PITCH + 12, "faint right",
                      "COM%d", com);
    }
    for (int seg = 0; seg < LCD1621_SEGS; seg++) {
        bool is_doubtful = part_doubts_seg(part, (unsigned)seg);
        unsigned dots = part_dots_at(part, (unsigned)seg);
        if (!dots || (is_doubtful && !lit[seg]))
            continue;
        int x = left + GRID_PADDING + seg * CELL_PITCH;
        svg_textf(out, x + CELL / 2, top + GRID_HEIGHT + 14, "faint", "%d", seg);
        for (int com = 0; com < LCD1621_COMS; com++) {
            if (dots >> com & 1)
                draw_cell(out, x, top + GRID_PADDING + com * CELL_PITCH, com, seg,
                          lit[seg] >> com & 1, is_doubtful);
        }
    }
}

static bool has_doubtful_dot(const lcd1621_part *part, const uint8_t *lit) {
    for (unsigned seg = 0; seg < LCD1621_SEGS; seg++) {
        if (lit[seg] && part_doubts_seg(part, seg))
            return true;
    }
    return false;
}

/* The narrowest margin: the weakest dot that is lit, and the strongest that is not. */
static void draw_voltages(FILE *out, int x, int y, const Bench *bench, const uint8_t *lit) {
    const Frame *frame = bench_last_frame(bench);
    double vlcd = board_vlcd(bench_board(bench), &bench_state(bench)->settings);
    double least_lit = HUGE_VAL, most_unlit = 0;
    for (unsigned i = 0; frame && i < DOT_COUNT; i++) {
        unsigned seg = i / LCD1621_COMS, com = i % LCD1621_COMS;
        if (lit[seg] >> com & 1)
            least_lit = fmin(least_lit, frame->rms[com][seg]);
        else
            most_unlit = fmax(most_unlit, frame->rms[com][seg]);
    }
    if (least_lit == HUGE_VAL)
        svg_text(out, x, y, "right", "no dot is lit");
    else if (most_unlit == 0)
        svg_textf(out, x, y, "right", "RMS: lit %s", volts_caption(least_lit * vlcd).text);
    else
        svg_textf(out, x, y, "right", "RMS: lit %s, unlit %s", volts_caption(least_lit * vlcd).text,
                  volts_caption(most_unlit * vlcd).text);
}

/* In hundredths. A dot stays faintly in sight, as its etched outline does. */
static int shade_of(const Contrast *contrast, double rms_volts) {
    return (int)fmin(fmax(round(100 * contrast_darkness(contrast, rms_volts)), 3), 99);
}

/* A frame has only two RMS voltages, so two styles shade every dot. */
static void draw_shading(FILE *out, int x, int y, const Contrast *contrast) {
    fprintf(out,
            "<style>.lit{fill:#18210f;opacity:0.%02d!important}"
            ".unlit{fill:#18210f;opacity:0.%02d!important}</style>\n",
            shade_of(contrast, contrast->lit_rms), shade_of(contrast, contrast->unlit_rms));
    svg_textf(
        out, x, y, "faint left",
        "Shaded by RMS voltage, on a glass for %s. The liquid crystal's curve is our assumption.",
        volts_caption(contrast->glass_volts).text);
}

void display_svg_write(FILE *out, const Bench *bench, const Glass *glass) {
    const Board *board = bench_board(bench);
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(bench, lit);
    GlassReading reading = {.text = ""};
    PanelSize panel = {0, 0};
    if (glass) {
        glass_reading(glass, lit, &reading);
        panel = glass_svg_size(glass);
    }
    panel.width = panel.width > GRID_WIDTH ? panel.width : GRID_WIDTH;
    int left = SVG_MARGIN + GRID_NAMES, right = left + panel.width;
    int grid_top = SVG_MARGIN + (glass ? panel.height + 12 : 0);
    int caption_y = grid_top + GRID_HEIGHT + GRID_NUMBERS + 22;
    const lcd1621_settings *settings = &bench_state(bench)->settings;
    Contrast contrast = contrast_of(board, settings);
    bool is_shaded = contrast.glass_volts > 0 && settings->lcd_on && bench_is_ticking(bench);
    bool has_legend = has_doubtful_dot(board->part, lit);
    int last_line = caption_y + (has_legend + is_shaded) * LEGEND_LINE;

    svg_begin(out, right + SVG_MARGIN, last_line + SVG_MARGIN - 4,
              *reading.text ? reading.text : "The display");
    if (glass) {
        svg_box(out, left, SVG_MARGIN, panel.width, panel.height, 6, "panel");
        svg_text(out, left - 8, SVG_MARGIN + panel.height / 2 + 4, "faint right", "glass");
        glass_svg_draw(out, left + panel.width / 2, SVG_MARGIN, glass, lit);
    }
    draw_grid(out, left, grid_top, board->part, lit);
    svg_textf(out, left, caption_y, "left", "%s: %s", source_caption(board).text,
              drive_caption(board, settings).text);
    draw_voltages(out, right, caption_y, bench, lit);
    if (has_legend)
        svg_textf(out, left, caption_y + LEGEND_LINE, "faint left",
                  "?: set, but on a SEG pin that %s probably lacks (assumption A22)",
                  board->part->name);
    if (is_shaded)
        draw_shading(out, left, last_line, &contrast);
    svg_end(out);
}
