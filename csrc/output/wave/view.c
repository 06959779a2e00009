#include "output/wave/view.h"

#include "base/append.h"
#include "base/decimal.h"
#include "output/wave/sight.h"

#include <math.h>
#include <string.h>

enum { ROWS_FOR_FULL_SWING = 3, SEGS_IN_SIGHT = 3 };

/* ---- The rows ---- */

typedef struct {
    const char *name, *label; /* a null name ends a table */
    Ink ink;
} Row;

static const Row BUS_ROWS[] = {
    {"cs_n", "/CS", INK_PLAIN},
    {"wr_n", "/WR", INK_PLAIN},
    {"rd_n", "/RD", INK_PLAIN},
    {"data", "DATA", INK_PLAIN},
    {"bit", "bit", INK_ORANGE},
    {"field", "field", INK_ORANGE},
    {"transfer", "transfer", INK_ORANGE},
    {"data_driver", "driven by", INK_VIOLET},
    {0},
};

static const Row DECODED_ROWS[] = {
    {"state", "FSM state", INK_PLAIN},
    {"mode", "mode", INK_PLAIN},
    {"address", "address", INK_PLAIN},
    {"nibble", "nibble", INK_PLAIN},
    {"command", "command", INK_PLAIN},
    {"ram", "RAM", INK_PLAIN},
    {0},
};

/* Few enough to leave room for the levels. */
static const Row OVERVIEW_ROWS[] = {
    {"cs_n", "/CS", INK_PLAIN},     {"wr_n", "/WR", INK_PLAIN},
    {"rd_n", "/RD", INK_PLAIN},     {"data", "DATA", INK_PLAIN},
    {"field", "field", INK_ORANGE}, {"transfer", "transfer", INK_ORANGE},
    {"ram", "RAM", INK_PLAIN},      {0},
};

static const Row FINDING_ROWS[] = {
    {"finding", "rule", INK_RED},
    {"findings", "so far", INK_RED},
    {0},
};

static const Row SCAN_ROWS[] = {
    {"shown", "glass shows", INK_ORANGE},
    {"frame", "frame", INK_PLAIN},
    {"slot", "slot", INK_PLAIN},
    {0},
};

static const Row SETTING_ROWS[] = {
    {"sys_en", "SYS EN", INK_PLAIN},  {"lcd_on", "LCD ON", INK_PLAIN},
    {"bias", "bias", INK_PLAIN},      {"commons", "commons", INK_PLAIN},
    {"source", "clock", INK_PLAIN},   {"osco", "OSCO", INK_PLAIN},
    {"test_mode", "TEST", INK_PLAIN}, {0},
};

static const Row TIMER_ROWS[] = {
    {"cs_n", "/CS", INK_PLAIN},
    {"command", "command", INK_ORANGE},
    {"timer", "mode", INK_ORANGE},
    {"rate", "rate", INK_ORANGE},
    {"irq_en", "IRQ EN", INK_PLAIN},
    {"irq_n", "/IRQ", INK_PLAIN},
    {0},
};

static const Row TONE_ROWS[] = {
    {"cs_n", "/CS", INK_PLAIN},
    {"command", "command", INK_ORANGE},
    {"pitch", "pitch", INK_ORANGE},
    {"tone_on", "TONE ON", INK_PLAIN},
    {"bz", "BZ", INK_PLAIN},
    {"bz_n", "/BZ", INK_PLAIN},
    {0},
};

static const Signal *signal_named(const Trace *trace, const char *name) {
    const Signal *signal;
    for (SignalId id = 0; (signal = trace_signal(trace, id)); id++) {
        if (strcmp(signal->scope, CHIP_SCOPE) == 0 && strcmp(signal->name, name) == 0)
            break;
    }
    return signal;
}

static void write_rows(FILE *out, const Trace *trace, const Row *rows) {
    for (; rows->name; rows++)
        gtkw_row(out, signal_named(trace, rows->name), rows->label, rows->ink);
}

static void write_group(FILE *out, const Trace *trace, const char *title, const Row *rows,
                        bool is_open) {
    gtkw_begin_group(out, title, is_open);
    write_rows(out, trace, rows);
    gtkw_end_group(out, title, is_open);
}

void view_write_bus(FILE *out, const Trace *trace, bool is_open) {
    write_group(out, trace, "Bus", BUS_ROWS, is_open);
}

/* Such as 3V3: GTKWave would take a point for the end of a scope, and hide what is before it. */
static DecimalText volts_label(int64_t microvolts) {
    DecimalText label = decimal_text(llround((double)microvolts / 1e5), 1);
    char *point = strchr(label.text, '.');
    if (point)
        *point = 'V';
    else
        APPEND(label.text, "V");
    return label;
}

/* GTKWave stretches every analog row to its height, so an unlit dot would look like a lit one.
 * The label therefore gives the range, and the height follows it. */
static void write_volts(FILE *out, const View *view, const char *name, const char *title, Ink ink) {
    const Signal *signal = signal_named(view->trace, name);
    if (!signal)
        return;
    char label[96];
    snprintf(label, sizeof label, "%s (%s to %s)", title, volts_label(signal->least).text,
             volts_label(signal->most).text);
    gtkw_row(out, signal, label, ink);
    double full_swing = bench_board(view->bench)->vlcd * (ink == INK_VIOLET ? 2e6 : 1e6);
    double most_rows = sight_kind(view) == VIEW_ALL ? ROWS_FOR_FULL_SWING - 1 : ROWS_FOR_FULL_SWING;
    double rows = most_rows * (double)(signal->most - signal->least) / full_swing;
    gtkw_add_height(out, rows > 1 ? (unsigned)lround(rows - 1) : 0);
}

static void write_pins(FILE *out, const View *view, bool commons, uint32_t which) {
    for (unsigned i = 0; i < LCD1621_SEGS; i++) {
        char name[16], title[16];
        snprintf(name, sizeof name, "%s%u_v", commons ? "com" : "seg", i);
        snprintf(title, sizeof title, "%s%u", commons ? "COM" : "SEG", i);
        if (which >> i & 1)
            write_volts(out, view, name, title, commons ? INK_ORANGE : INK_PLAIN);
    }
}

static void write_dots(FILE *out, const View *view) {
    for (unsigned i = 0; i < DOT_COUNT; i++) {
        unsigned seg = i / LCD1621_COMS, com = i % LCD1621_COMS;
        char name[32], title[32];
        snprintf(name, sizeof name, DOT_SIGNAL_NAME, com, seg);
        snprintf(title, sizeof title, "COM%u-SEG%u", com, seg);
        write_volts(out, view, name, title, INK_VIOLET);
    }
}

static void write_ram(FILE *out, const Trace *trace) {
    gtkw_begin_group(out, "RAM by address", false);
    for (unsigned address = 0; address < LCD1621_SEGS; address++) {
        char name[16];
        snprintf(name, sizeof name, "ram%u", address);
        gtkw_row(out, signal_named(trace, name), name, INK_PLAIN);
    }
    gtkw_end_group(out, "RAM by address", false);
}

/* Those of the chosen dots; or else the first few whose dots differ from the earlier ones'. */
static uint32_t segs_in_sight(const View *view) {
    uint32_t segs = 0, patterns = 0;
    for (unsigned seg = 0; seg < LCD1621_SEGS; seg++)
        segs |= (uint32_t)(view->dots->coms[seg] != 0) << seg;
    uint32_t pins = segs ? 0 : bench_board(view->bench)->part->seg_pins;
    for (unsigned seg = 0, count = 0; seg < LCD1621_SEGS && count < SEGS_IN_SIGHT; seg++) {
        uint32_t pattern = 1U << view->highlights->lit[seg];
        if (pins >> seg & 1 && !(patterns & pattern)) {
            patterns |= pattern;
            segs |= 1U << seg;
            count++;
        }
    }
    return segs;
}

static void write_drive(FILE *out, const View *view, bool is_open) {
    uint32_t segs = segs_in_sight(view);
    gtkw_begin_group(out, "LCD drive (V)", is_open);
    write_rows(out, view->trace, SCAN_ROWS);
    write_pins(out, view, true, UINT32_MAX);
    write_pins(out, view, false, segs);
    write_dots(out, view);
    gtkw_end_group(out, "LCD drive (V)", is_open);

    gtkw_begin_group(out, "Other SEGs (V)", false);
    write_pins(out, view, false, ~segs);
    gtkw_end_group(out, "Other SEGs (V)", false);
}

/* A closed group for each module of the RTL. */
static void write_inner(FILE *out, const Trace *trace) {
    const Signal *signal;
    for (SignalId id = 0; (signal = trace_signal(trace, id)); id++) {
        if (strcmp(signal->scope, CHIP_SCOPE) == 0)
            continue;
        const char *title = strrchr(signal->scope, '.') + 1;
        const Signal *next = trace_signal(trace, id + 1);
        if (strcmp(signal->scope, trace_signal(trace, id - 1)->scope) != 0)
            gtkw_begin_group(out, title, false);
        gtkw_row(out, signal, NULL, INK_PLAIN);
        if (!next || strcmp(signal->scope, next->scope) != 0)
            gtkw_end_group(out, title, false);
    }
}

void view_write(FILE *out, const View *view) {
    const Trace *trace = view->trace;
    ViewKind kind = sight_kind(view);
    GtkwSight sight = sight_of(view);
    gtkw_head(out, view->wave_path, &sight);

    if (kind == VIEW_ALL)
        write_group(out, trace, "Bus and RAM", OVERVIEW_ROWS, true);
    view_write_bus(out, trace, kind == VIEW_BUS);
    write_group(out, trace, "Decoded", DECODED_ROWS, kind == VIEW_BUS);
    write_group(out, trace, "Findings", FINDING_ROWS, findings_trouble_count(view->findings) > 0);
    write_drive(out, view, kind == VIEW_LCD || kind == VIEW_ALL);
    if (signal_named(trace, "irq_n"))
        write_group(out, trace, "Time base, WDT", TIMER_ROWS, kind == VIEW_TIMER);
    if (signal_named(trace, "bz"))
        write_group(out, trace, "Tone", TONE_ROWS, kind == VIEW_TONE);
    write_group(out, trace, "Settings", SETTING_ROWS, false);
    gtkw_begin_group(out, "Supply", false);
    gtkw_row(out, signal_named(trace, "supply_ua"), "current (uA)", INK_ORANGE);
    gtkw_add_height(out, 2);
    gtkw_end_group(out, "Supply", false);
    write_ram(out, trace);
    write_inner(out, trace);
}
