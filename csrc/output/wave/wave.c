#include "output/wave/wave.h"

#include "base/append.h"
#include "base/units.h"
#include "engine/ticks.h"
#include "glass/shown.h"
#include "output/wave/bus_labels.h"
#include "output/wave/bus_pins.h"
#include "output/wave/chip_signals.h"
#include "output/wave/inner.h"
#include "output/wave/wave_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Dot dot;
    SignalId id;
} DotSignal;

struct Wave {
    Bench *bench;
    const lcd1621_state *state; /* the bench's */
    Findings *found;
    const Board *board;
    WaveOptions options;
    WaveFile file;
    Trace *trace;
    lcd1621_time now; /* up to which the oscillator's edges are written */

    BusPins pins;
    BusLabels labels;
    ChipSignals chip;
    const Supply *supply;
    int64_t currents[SUPPLY_SITUATIONS]; /* 0 until it is first met */
    Inner *inner;
    SignalId osco, ram, frame, finding, findings, shown_text, current;
    DotSignal dots[DOT_COUNT];
    size_t dot_count;

    char rules[256]; /* those broken at `rules_time` */
    lcd1621_time rules_time;
    int64_t finding_count;
    Shown shown;
    Highlights highlights;
};

static bool has_osco(const Wave *wave) {
    return wave->board->part->pins & LCD1621_HAS_RC_OUT;
}

/* OSCO is high for the first half of each period of the RC oscillator. */
static char osco_letter(const Wave *wave, const lcd1621_state *state, lcd1621_time time) {
    uint32_t hz = wave->board->clocks.rc_hz;
    if (!state->osco_running || !hz)
        return '0';
    uint64_t tick = ticks_by(time, hz);
    return tick > 0 && time < (time_of_tick(tick, hz) + time_of_tick(tick + 1, hz)) / 2 ? '1' : '0';
}

static void write_osco(Wave *wave, const lcd1621_state *state, lcd1621_time time) {
    trace_at(wave->trace, time);
    trace_set(wave->trace, wave->osco, osco_letter(wave, state, time));
}

/* The bench tells of no single tick, so those up to `time` are worked out here. `state` has held
 * since the last call. */
static void write_ticks(Wave *wave, const lcd1621_state *state, lcd1621_time time) {
    const lcd1621_settings *settings = &state->settings;
    uint32_t hz = clock_is_enabled(settings) ? board_source_hz(wave->board, settings) : 0;
    if (hz == 0)
        return;
    lcd1621_time start = wave->now, from = wave->options.from;
    if (!wave->inner && start < from)
        start = from < time ? from : time;
    uint64_t tick = ticks_by(start, hz);
    for (lcd1621_time rise = time_of_tick(tick, hz); rise <= time;) {
        lcd1621_time next = time_of_tick(++tick, hz), fall = (rise + next) / 2;
        if (rise > wave->now && wave->inner) {
            trace_at(wave->trace, rise);
            inner_tick(wave->inner, settings->source);
            inner_sample(wave->inner);
        }
        if (state->osco_running && rise > wave->now)
            write_osco(wave, state, rise);
        if (state->osco_running && fall > wave->now && fall <= time)
            write_osco(wave, state, fall);
        rise = next;
    }
}

static inline void advance(Wave *wave, const lcd1621_state *state, lcd1621_time time) {
    lcd1621_time reached = time < wave->options.to ? time : wave->options.to;
    if (reached > wave->now && (wave->inner || state->osco_running))
        write_ticks(wave, state, reached);
    wave->now = reached;
    trace_at(wave->trace, time);
}

static bool is_in_window(const Wave *wave, lcd1621_time start, lcd1621_time end) {
    return start >= wave->options.from && end <= wave->options.to;
}

static void write_shown(Wave *wave) {
    GlassReading reading;
    glass_reading(wave->options.glass, wave->shown.lit, &reading);
    trace_set_text(wave->trace, wave->shown_text, reading.text);
}

static ALWAYS_INLINE void write_current(Wave *wave) {
    int64_t *current = &wave->currents[supply_situation(wave->supply)];
    if (!*current)
        *current = llround(1e6 * supply_now(wave->supply).typical);
    trace_set(wave->trace, wave->current, *current);
}

static void write_state(Wave *wave, const lcd1621_state *before, const lcd1621_state *now) {
    chip_signals_set(&wave->chip, before, now);
    if (!before || before->data != now->data ||
        memcmp(&before->settings, &now->settings, sizeof now->settings) != 0)
        write_current(wave);
    if (!before || memcmp(before->ram, now->ram, sizeof now->ram) != 0)
        trace_set_hex(wave->trace, wave->ram, now->ram);
    for (size_t i = 0; i < wave->dot_count; i++) {
        Dot dot = wave->dots[i].dot;
        trace_set(
            wave->trace, wave->dots[i].id,
            level_microvolts(wave->board, &now->settings, now->com[dot.com] - now->seg[dot.seg]));
    }
    if (has_osco(wave))
        trace_set(wave->trace, wave->osco, osco_letter(wave, now, wave->now));
    if (!before || before->data != now->data)
        bus_pins_set(&wave->pins, bus_levels(wave->bench));
}

/* A rule's name stands from its breach to the next transfer or frame. */
static void clear_rules(Wave *wave, lcd1621_time time) {
    if (*wave->rules && time > wave->rules_time) {
        *wave->rules = '\0';
        trace_set_text(wave->trace, wave->finding, "");
    }
}

/* Some rules can be judged only later than the time that they point to. */
static void write_rule(Wave *wave, const char *name, lcd1621_time cause) {
    lcd1621_time time = bench_now(wave->bench);
    advance(wave, bench_state(wave->bench), time);
    if (time != wave->rules_time)
        *wave->rules = '\0';
    APPEND(wave->rules, "%s%s", *wave->rules ? ", " : "", name);
    if (cause < time)
        APPEND(wave->rules, " (at %s)", time_text(cause).text);
    wave->rules_time = time;
    trace_set_text(wave->trace, wave->finding, wave->rules);
    trace_set(wave->trace, wave->findings, ++wave->finding_count & UINT32_MAX);
}

/* ---- Watching ---- */

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    Wave *wave = self;
    advance(wave, before, time);
    if (time > wave->options.to)
        return;
    write_state(wave, before, now);
    if (wave->options.glass && shown_at_change(&wave->shown, wave->bench, time))
        write_shown(wave);
    if (is_in_window(wave, time, time))
        highlights_take_change(&wave->highlights, time, before, now);
}

static HOT void on_pin(void *self, const PinEvent *event) {
    Wave *wave = self;
    trace_at(wave->trace, event->time);
    if (event->pin == LCD1621_DATA)
        bus_pins_set_data(&wave->pins, event->level, wave->state->data);
    else
        bus_pins_take_edge(&wave->pins, event);
    write_current(wave);
    bus_labels_pin(&wave->labels, event);
}

/* For a waveform that shows single ticks. */
static void on_pin_among_ticks(void *self, const PinEvent *event) {
    Wave *wave = self;
    advance(wave, wave->state, event->time);
    on_pin(wave, event);
    if (wave->inner && event->time <= wave->options.to) {
        inner_set_pin(wave->inner, event->pin, event->level);
        inner_sample(wave->inner);
    }
}

static void on_bus(void *self, const BusEvent *event) {
    Wave *wave = self;
    bus_labels_event(&wave->labels, event);
    if (event->kind == BUS_BEGIN)
        clear_rules(wave, event->time);
    if (event->kind == BUS_END && is_in_window(wave, event->transfer->start, event->time))
        highlights_take_transfer(&wave->highlights, event->transfer);
}

static void on_frame(void *self, const Frame *frame) {
    Wave *wave = self;
    trace_set(wave->trace, wave->frame, (int64_t)((frame->number + 1) & UINT32_MAX));
    clear_rules(wave, frame->end);
    if (wave->options.glass && shown_at_frame(&wave->shown, wave->bench, frame))
        write_shown(wave);
    if (is_in_window(wave, frame->start, frame->end))
        highlights_take_frame(&wave->highlights, frame);
}

static void on_mismatch(void *self, const Mismatch *mismatch) {
    write_rule(self, "mismatch", mismatch->time);
}

static void on_finding(void *self, lcd1621_time time, const Finding *finding) {
    write_rule(self, finding->rule->name, time);
}

/* ---- Opening and closing ---- */

static void declare_dots(Wave *wave) {
    for (unsigned i = 0; i < DOT_COUNT; i++) {
        Dot dot = {true, (uint8_t)(i / LCD1621_COMS), (uint8_t)(i % LCD1621_COMS)};
        char name[32];
        snprintf(name, sizeof name, DOT_SIGNAL_NAME, dot.com, dot.seg);
        if (dot_is_lit(dot, wave->options.dots.coms))
            wave->dots[wave->dot_count++] =
                (DotSignal){dot, trace_declare_as(wave->trace, CHIP_SCOPE, name, SIGNAL_VOLTS, 0)};
    }
}

static bool declare_signals(Wave *wave) {
    Trace *trace = wave->trace;
    bus_pins_declare(&wave->pins, trace, CHIP_SCOPE, wave->board);
    bus_labels_declare(&wave->labels, trace, CHIP_SCOPE, wave->bench);
    if (has_osco(wave))
        wave->osco = trace_declare_as(trace, CHIP_SCOPE, "osco", SIGNAL_WIRE, 1);
    wave->ram = trace_declare(trace, &(Signal){CHIP_SCOPE, "ram", SIGNAL_TEXT, .is_hex = true});
    wave->frame = trace_declare_as(trace, CHIP_SCOPE, "frame", SIGNAL_NUMBER, 32);
    wave->finding = trace_declare_as(trace, CHIP_SCOPE, "finding", SIGNAL_TEXT, 0);
    wave->findings = trace_declare_as(trace, CHIP_SCOPE, "findings", SIGNAL_NUMBER, 32);
    wave->current = trace_declare_as(trace, CHIP_SCOPE, "supply_ua", SIGNAL_VOLTS, 0);
    if (wave->options.glass)
        wave->shown_text = trace_declare_as(trace, CHIP_SCOPE, "shown", SIGNAL_TEXT, 0);
    chip_signals_declare(&wave->chip, trace, CHIP_SCOPE, wave->board);
    declare_dots(wave);
    return !wave->options.inner ||
           (wave->inner = inner_open(trace, CHIP_SCOPE ".rtl", wave->board));
}

static bool start_recording(Wave *wave) {
    wave->trace = wave->file.trace;
    if (wave->options.plain)
        trace_pack_texts(wave->trace);
    if (!declare_signals(wave))
        return false;
    const Frame *last = bench_last_frame(wave->bench);
    trace_at(wave->trace, wave->now);
    write_state(wave, NULL, bench_state(wave->bench));
    trace_set(wave->trace, wave->frame, last ? (int64_t)((last->number + 1) & UINT32_MAX) : 0);
    if (wave->inner)
        inner_sample(wave->inner);
    Watcher watcher = {.self = wave,
                       .change = on_change,
                       .pin = wave->inner || has_osco(wave) ? on_pin_among_ticks : on_pin,
                       .bus = on_bus,
                       .frame = on_frame,
                       .mismatch = on_mismatch,
                       .repeats = REPEATS_ONLY_WITHIN(wave->options.from, wave->options.to)};
    findings_listen(wave->found, on_finding, wave);
    return bench_watch(wave->bench, &watcher);
}

static void stop_recording(Wave *wave) {
    bench_unwatch(wave->bench, wave);
    findings_listen(wave->found, NULL, NULL);
}

Wave *wave_open(const WaveOptions *options, Bench *bench, const Supply *supply, Findings *findings,
                Failure *failure) {
    Wave *wave = calloc(1, sizeof *wave);
    if (!wave) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    wave->bench = bench;
    wave->state = bench_state(bench);
    wave->supply = supply;
    wave->found = findings;
    wave->board = bench_board(bench);
    wave->now = bench_now(bench);
    wave->options = *options;
    wave->options.from = options->from > wave->now ? options->from : wave->now;
    wave->options.to = options->to ? options->to : LCD1621_NEVER;
    if (wave_file_open(&wave->file, options->path, wave->options.from, wave->options.to, failure)) {
        if (start_recording(wave))
            return wave;
        failure_set(failure, "out of memory");
    }
    wave_close(wave);
    return NULL;
}

bool wave_commit(Wave *wave, Failure *failure) {
    lcd1621_time end = bench_now(wave->bench);
    stop_recording(wave);
    advance(wave, bench_state(wave->bench), end);
    bus_labels_finish(&wave->labels);
    if (!wave_file_end(&wave->file, end, failure))
        return false;
    View view = {.wave_path = wave->file.file.path,
                 .trace = wave->trace,
                 .bench = wave->bench,
                 .findings = wave->found,
                 .highlights = &wave->highlights,
                 .dots = &wave->options.dots,
                 .window = {wave->options.from, wave->now},
                 .kind = wave->options.view};
    if (wave->file.view.stream)
        view_write(wave->file.view.stream, &view);
    return wave_file_commit(&wave->file, failure);
}

void wave_close(Wave *wave) {
    if (!wave)
        return;
    stop_recording(wave);
    inner_close(wave->inner);
    wave_file_close(&wave->file);
    free(wave);
}
