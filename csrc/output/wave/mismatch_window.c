#include "output/wave/mismatch_window.h"

#include "output/wave/bus_pins.h"
#include "output/wave/chip_signals.h"
#include "output/wave/view.h"
#include "output/wave/wave_file.h"

#include <stdlib.h>

enum { EVENTS_EACH_SIDE = 256, KEPT_EVENTS = 2 * EVENTS_EACH_SIDE, EVENTS_IN_SIGHT = 16 };

_Static_assert(EVENTS_EACH_SIDE < 4 * FRAMES_AROUND_A_JUMP, "no jump may fall within the window");

/* Most events are pin edges that change no state, and before a mismatch the two sides agree. So
 * states have a ring of their own, and the model's is kept only where it differs. */
typedef struct {
    lcd1621_state rtl, model;
    bool are_apart;
} States;

typedef struct {
    lcd1621_time time;
    BusLevels bus;
    uint16_t states; /* a place in that ring */
} Snapshot;

struct MismatchWindow {
    Bench *bench;
    Snapshot present;
    uint64_t taken;
    uint64_t mismatch; /* one more than the number of its snapshot; 0 until there is one */
    Snapshot ring[KEPT_EVENTS];
    States states[KEPT_EVENTS];
};

static bool is_full(const MismatchWindow *window) {
    return window->mismatch && window->taken - window->mismatch >= EVENTS_EACH_SIDE;
}

static Snapshot *take_snapshot(MismatchWindow *window, lcd1621_time time) {
    Snapshot *snapshot = &window->ring[window->taken++ % KEPT_EVENTS];
    *snapshot = window->present;
    snapshot->time = time;
    return snapshot;
}

static void take_states(MismatchWindow *window, lcd1621_time time, const lcd1621_state *rtl,
                        bool are_apart) {
    if (is_full(window))
        return;
    window->present.bus.chip = rtl->data;
    window->present.states = (uint16_t)((window->present.states + 1U) % KEPT_EVENTS);
    States *states = &window->states[window->present.states];
    states->rtl = *rtl;
    states->are_apart = are_apart;
    if (are_apart) {
        states->model = *bench_model_state(window->bench);
        window->present.bus = bus_levels(window->bench);
    }
    take_snapshot(window, time);
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    (void)before;
    MismatchWindow *window = self;
    take_states(window, time, now, window->mismatch);
}

static HOT void on_pin(void *self, const PinEvent *event) {
    MismatchWindow *window = self;
    /* Copied first, since reading a byte just written as part of a word stalls the processor. */
    if (!is_full(window))
        take_snapshot(window, event->time)->bus.host[event->pin] = (uint8_t)event->level;
    window->present.bus.host[event->pin] = (uint8_t)event->level;
}

static void on_diverged(void *self, lcd1621_time time) {
    MismatchWindow *window = self;
    take_states(window, time, bench_state(window->bench), true);
}

static void on_mismatch(void *self, const Mismatch *mismatch) {
    MismatchWindow *window = self;
    on_diverged(window, mismatch->time);
    if (!window->mismatch)
        window->mismatch = window->taken;
}

MismatchWindow *mismatch_window_attach(Bench *bench) {
    MismatchWindow *window = calloc(1, sizeof *window);
    if (!window)
        return NULL;
    window->bench = bench;
    on_diverged(window, bench_now(bench));
    Watcher watcher = {.self = window,
                       .change = on_change,
                       .pin = on_pin,
                       .mismatch = on_mismatch,
                       .diverged = on_diverged,
                       .close = free,
                       .repeats = NO_REPEATS};
    return bench_watch(bench, &watcher) ? window : NULL;
}

/* ---- Saving ---- */

typedef struct {
    const MismatchWindow *window;
    uint64_t first;
    lcd1621_time end;
    Trace *trace;
    SignalId differ;
    BusPins pins;
    ChipSignals rtl, model;
    bool differs[sizeof(lcd1621_state)]; /* for each pair of signals: at any time in sight */
    bool differs_first[sizeof(lcd1621_state)];
} Pairing;

static const Snapshot *snapshot_at(const MismatchWindow *window, uint64_t number) {
    return &window->ring[number % KEPT_EVENTS];
}

static void write_snapshots(Pairing *pairing) {
    const MismatchWindow *window = pairing->window;
    const lcd1621_state *rtl_before = NULL, *model_before = NULL;
    for (uint64_t number = pairing->first; number < window->taken; number++) {
        const Snapshot *now = snapshot_at(window, number);
        const States *states = &window->states[now->states];
        const lcd1621_state *rtl = &states->rtl, *model = states->are_apart ? &states->model : rtl;
        trace_at(pairing->trace, now->time);
        bus_pins_set(&pairing->pins, now->bus);
        chip_signals_set(&pairing->rtl, rtl_before, rtl);
        chip_signals_set(&pairing->model, model_before, model);
        bool any_differs = false;
        for (size_t i = 0; i < pairing->rtl.count; i++) {
            bool differs = chip_signal_differs(&pairing->rtl, i, rtl, model);
            pairing->differs[i] |= differs;
            pairing->differs_first[i] |= differs && number + 1 == window->mismatch;
            any_differs |= differs;
        }
        trace_set(pairing->trace, pairing->differ, any_differs ? '1' : '0');
        rtl_before = rtl;
        model_before = model;
    }
}

static void write_pairs(FILE *out, const Pairing *pairing, const char *title, bool first,
                        bool ever) {
    gtkw_begin_group(out, title, first);
    for (SignalId i = 0; i < pairing->rtl.count; i++) {
        if (pairing->differs_first[i] != first || pairing->differs[i] != ever)
            continue;
        const Signal *rtl = trace_signal(pairing->trace, pairing->rtl.first + i);
        const Signal *model = trace_signal(pairing->trace, pairing->model.first + i);
        char label[96];
        snprintf(label, sizeof label, "RTL %s", rtl->name);
        gtkw_row(out, rtl, label, INK_RED);
        gtkw_add_height(out, rtl->kind == SIGNAL_VOLTS);
        snprintf(label, sizeof label, "model %s", rtl->name);
        gtkw_row(out, model, label, INK_PLAIN);
        gtkw_add_height(out, rtl->kind == SIGNAL_VOLTS);
    }
    gtkw_end_group(out, title, first);
}

static void write_view(FILE *out, const Pairing *pairing, const char *path) {
    const MismatchWindow *window = pairing->window;
    uint64_t at = window->mismatch - 1;
    lcd1621_time time = snapshot_at(window, at)->time;
    uint64_t earliest =
        at - pairing->first > EVENTS_IN_SIGHT ? at - EVENTS_IN_SIGHT : pairing->first;
    lcd1621_time from = snapshot_at(window, earliest)->time;
    GtkwSight sight = {.shown = {from, 2 * time - from},
                       .whole = {snapshot_at(window, pairing->first)->time, pairing->end},
                       .cursor = time,
                       .marker_count = 1,
                       .markers = {{time, "mismatch"}}};
    gtkw_head(out, path, &sight);
    gtkw_row(out, trace_signal(pairing->trace, pairing->differ), "they differ", INK_RED);
    view_write_bus(out, pairing->trace, true);
    write_pairs(out, pairing, "Differ first", true, true);
    write_pairs(out, pairing, "Differ later", false, true);
    write_pairs(out, pairing, "Agree", false, false);
}

bool mismatch_window_save(const MismatchWindow *window, const char *path, Failure *failure) {
    const Board *board = bench_board(window->bench);
    Pairing pairing = {.window = window};
    pairing.first = window->mismatch > EVENTS_EACH_SIDE ? window->mismatch - EVENTS_EACH_SIDE : 0;
    pairing.end =
        is_full(window) ? snapshot_at(window, window->taken - 1)->time : bench_now(window->bench);
    WaveFile file;
    if (!wave_file_open(&file, path, snapshot_at(window, pairing.first)->time, LCD1621_NEVER,
                        failure))
        return false;
    pairing.trace = file.trace;
    pairing.differ = trace_declare_as(file.trace, CHIP_SCOPE, "differ", SIGNAL_WIRE, 1);
    bus_pins_declare(&pairing.pins, file.trace, CHIP_SCOPE, board);
    chip_signals_declare(&pairing.rtl, file.trace, CHIP_SCOPE ".rtl", board);
    chip_signals_declare(&pairing.model, file.trace, CHIP_SCOPE ".model", board);
    write_snapshots(&pairing);
    bool saved = wave_file_end(&file, pairing.end, failure);
    if (saved && file.view.stream)
        write_view(file.view.stream, &pairing, path);
    saved = saved && wave_file_commit(&file, failure);
    wave_file_close(&file);
    return saved;
}
