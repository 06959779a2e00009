#include "wave/view.h"

#include <string.h>

/* As much as stays legible in one window. */
enum { CLOCKS_IN_SIGHT = 42, IRQ_EDGES_IN_SIGHT = 6, TONE_EDGES_IN_SIGHT = 40, SEGS_IN_SIGHT = 4 };

static void extend(Stretch *stretch, lcd1621_time start, lcd1621_time end) {
    if (stretch->end == 0)
        stretch->start = start;
    stretch->end = end;
}

void highlights_take_transfer(Highlights *highlights, const Transfer *transfer) {
    Stretch *seen = &highlights->transfers;
    uint64_t clocks = transfer->wr_clocks + transfer->rd_clocks;
    lcd1621_time length = transfer->end - transfer->start;
    if (transfer->number == 0 || clocks == 0)
        return;
    highlights->clocks += clocks;
    if (seen->end == 0 && clocks > CLOCKS_IN_SIGHT)
        extend(seen, transfer->start, transfer->start + length / (int64_t)clocks * CLOCKS_IN_SIGHT);
    else if (seen->end == 0 || (highlights->clocks <= CLOCKS_IN_SIGHT &&
                                transfer->start - seen->end < seen->end - seen->start))
        extend(seen, transfer->start, transfer->end);
}

void highlights_take_frame(Highlights *highlights, const Frame *frame) {
    if (!frame->steady || !glass_is_driven(&frame->half[0].settings))
        return;
    highlights->frame = (Stretch){frame->start, frame->end};
    memcpy(highlights->lit, frame->lit, sizeof highlights->lit);
}

void highlights_take_change(Highlights *highlights, lcd1621_time time, const lcd1621_state *before,
                            const lcd1621_state *now) {
    if (now->irq_low != before->irq_low && highlights->irq_edges < IRQ_EDGES_IN_SIGHT) {
        highlights->irq_edges++;
        extend(&highlights->irq, time, time);
    }
    if (now->bz != before->bz && highlights->tone_edges < TONE_EDGES_IN_SIGHT) {
        highlights->tone_edges++;
        extend(&highlights->tone, time, time);
    }
}

/* ---- The stretch in sight ---- */

static ViewKind fitting_kind(const Highlights *highlights) {
    if (highlights->frame.end)
        return VIEW_LCD;
    if (highlights->irq.end)
        return VIEW_TIMER;
    return highlights->tone.end ? VIEW_TONE : VIEW_BUS;
}

static Stretch stretch_of_kind(const View *view, ViewKind kind) {
    const Highlights *highlights = view->highlights;
    if (kind == VIEW_BUS && highlights->transfers.end)
        return highlights->transfers;
    if (kind == VIEW_LCD && highlights->frame.end) /* two frames, as the datasheets draw */
        return (Stretch){2 * highlights->frame.start - highlights->frame.end,
                         highlights->frame.end};
    if (kind == VIEW_TIMER && highlights->irq_edges == IRQ_EDGES_IN_SIGHT)
        return (Stretch){2 * highlights->irq.start - highlights->irq.end, highlights->irq.end};
    if (kind == VIEW_TONE && highlights->tone_edges == TONE_EDGES_IN_SIGHT)
        return highlights->tone;
    return view->window;
}

static GtkwSight sight_of(const View *view, ViewKind kind) {
    Stretch stretch = stretch_of_kind(view, kind), window = view->window;
    lcd1621_time margin = (stretch.end - stretch.start) / 50;
    GtkwSight sight = {.from = stretch.start - margin, .to = stretch.end + margin};
    sight.from = sight.from > window.start ? sight.from : window.start;
    sight.to = sight.to < window.end ? sight.to : window.end;
    const Finding *finding;
    for (size_t i = 0; i < GTKW_MARKERS && (finding = bench_finding_at(view->bench, i)); i++) {
        if (finding->first >= window.start && finding->first <= window.end) {
            sight.markers[sight.marker_count].time = finding->first;
            sight.markers[sight.marker_count++].name = finding->rule->name;
        }
    }
    return sight;
}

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
    {"bit", "bit", INK_BLUE},
    {"field", "field", INK_BLUE},
    {"transfer", "transfer", INK_BLUE},
    {"data_driver", "driven by", INK_ORANGE},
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

static const Row FINDING_ROWS[] = {
    {"finding", "rule", INK_RED},
    {"findings", "so far", INK_RED},
    {0},
};

static const Row SCAN_ROWS[] = {
    {"shown", "glass shows", INK_BLUE},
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
    {"irq_n", "/IRQ", INK_PLAIN}, {"irq_en", "IRQ EN", INK_PLAIN},  {"timer", "mode", INK_BLUE},
    {"rate", "rate", INK_BLUE},   {"command", "command", INK_BLUE}, {0},
};

static const Row TONE_ROWS[] = {
    {"bz", "BZ", INK_PLAIN},
    {"bz_n", "/BZ", INK_PLAIN},
    {"tone_on", "TONE ON", INK_PLAIN},
    {"pitch", "pitch", INK_BLUE},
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

static void write_numbered(FILE *out, const Trace *trace, const char *prefix, const char *label,
                           uint32_t which, Ink ink) {
    for (unsigned i = 0; i < LCD1621_SEGS; i++) {
        char name[16], text[32];
        snprintf(name, sizeof name, "%s%u%s", prefix, i, strcmp(prefix, "ram") ? "_v" : "");
        snprintf(text, sizeof text, "%s%u", label, i);
        if (which >> i & 1)
            gtkw_row(out, signal_named(trace, name), text, ink);
    }
}

/* Writes the chosen dots, and returns their SEG pins. A null `out` only looks. */
static uint32_t write_dots(FILE *out, const Trace *trace) {
    uint32_t segs = 0;
    for (unsigned dot = 0; dot < LCD1621_SEGS * LCD1621_COMS; dot++) {
        unsigned seg = dot / LCD1621_COMS, com = dot % LCD1621_COMS;
        char name[32], label[32];
        snprintf(name, sizeof name, "com%u_seg%u_v", com, seg);
        snprintf(label, sizeof label, "COM%u-SEG%u", com, seg);
        const Signal *signal = signal_named(trace, name);
        if (signal && out)
            gtkw_row(out, signal, label, INK_VIOLET);
        segs |= (uint32_t)(signal != NULL) << seg;
    }
    return segs;
}

/* Those of the chosen dots; or else the first few whose dots differ from the earlier ones'. */
static uint32_t segs_in_sight(const View *view) {
    uint32_t segs = write_dots(NULL, view->trace), patterns = 0;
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
    write_numbered(out, view->trace, "com", "COM", UINT32_MAX, INK_BLUE);
    write_numbered(out, view->trace, "seg", "SEG", segs, INK_PLAIN);
    write_dots(out, view->trace);
    gtkw_end_group(out, "LCD drive (V)", is_open);

    gtkw_begin_group(out, "Other SEGs (V)", false);
    write_numbered(out, view->trace, "seg", "SEG", ~segs, INK_PLAIN);
    gtkw_end_group(out, "Other SEGs (V)", false);
}

/* A closed group for each module of the RTL. */
static void write_inner(FILE *out, const Trace *trace) {
    const Signal *signal;
    for (SignalId id = 0; (signal = trace_signal(trace, id)); id++) {
        if (strcmp(signal->scope, CHIP_SCOPE) == 0)
            continue;
        const char *title = signal->scope + strlen(CHIP_SCOPE ".");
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
    ViewKind kind = view->kind == VIEW_AUTO ? fitting_kind(view->highlights) : view->kind;
    GtkwSight sight = sight_of(view, kind);
    gtkw_head(out, view->wave_path, &sight);

    view_write_bus(out, trace, kind != VIEW_LCD);
    write_group(out, trace, "Decoded", DECODED_ROWS, kind == VIEW_BUS);
    write_group(out, trace, "Findings", FINDING_ROWS, sight.marker_count > 0);
    write_drive(out, view, kind == VIEW_LCD);
    if (signal_named(trace, "irq_n"))
        write_group(out, trace, "Time base, WDT", TIMER_ROWS, kind == VIEW_TIMER);
    if (signal_named(trace, "bz"))
        write_group(out, trace, "Tone", TONE_ROWS, kind == VIEW_TONE);
    write_group(out, trace, "Settings", SETTING_ROWS, false);
    gtkw_begin_group(out, "RAM by address", false);
    write_numbered(out, trace, "ram", "RAM ", UINT32_MAX, INK_PLAIN);
    gtkw_end_group(out, "RAM by address", false);
    write_inner(out, trace);
}
