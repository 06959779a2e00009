#include "output/history/history.h"

#include "glass/shown.h"
#include "output/wave/bus_pins.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Once the bus has been still for long, the pins only repeat themselves. Of such a lull only the
 * last changes are kept, so the history is the same whether or not the bench jumps over the rest.
 */
#define KEPT_AFTER_AN_EDGE (60 * LCD1621_S)
enum { KEPT_OF_A_LULL = 256 };

_Static_assert(KEPT_OF_A_LULL < 4 * FRAMES_AROUND_A_JUMP, "the bench must tell all that is kept");

typedef struct {
    lcd1621_time time;
    lcd1621_state state;
} TimedState;

typedef struct {
    uint64_t count;
    TimedState first, latest[KEPT_OF_A_LULL];
} Lull;

struct History {
    const Bench *bench;
    lcd1621_time from, last_edge, dark_until;
    Lull lull;
    Shown shown;
    Track tracks[TRACK_KINDS];
};

static const size_t VALUE_SIZES[TRACK_KINDS] = {
    [TRACK_BUS] = sizeof(BusLetters),     [TRACK_OUTPUTS] = sizeof(OutputLetters),
    [TRACK_LEVELS] = sizeof(GlassLevels), [TRACK_FRAMES] = sizeof(FrameRms),
    [TRACK_FIELDS] = sizeof(BusField),    [TRACK_TRANSFERS] = sizeof(Transfer),
    [TRACK_RAM] = LCD1621_SEGS,           [TRACK_SETTINGS] = sizeof(lcd1621_settings),
    [TRACK_PICTURES] = LCD1621_SEGS,
};

_Static_assert(sizeof(FrameRms) <= TRACK_VALUE_LIMIT && sizeof(Transfer) <= TRACK_VALUE_LIMIT,
               "a track has room for every value");

static char letter_of(bool is_high) {
    return is_high ? '1' : '0';
}

static void take_bus(History *history, lcd1621_time time) {
    BusLevels levels = bus_levels(history->bench);
    BusLetters letters = {.chip_drives = letter_of(levels.chip != LCD1621_RELEASED)};
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++)
        letters.wires[pin] = bus_wire_letter(bench_board(history->bench), &levels, pin);
    track_set(&history->tracks[TRACK_BUS], time, &letters);
}

static void take_pins(History *history, lcd1621_time time, const lcd1621_state *state) {
    GlassLevels levels;
    memcpy(levels.com, state->com, sizeof levels.com);
    memcpy(levels.seg, state->seg, sizeof levels.seg);
    OutputLetters outputs = {letter_of(!state->irq_low), letter_of(state->bz),
                             letter_of(state->bz_n)};
    track_set(&history->tracks[TRACK_LEVELS], time, &levels);
    track_set(&history->tracks[TRACK_OUTPUTS], time, &outputs);
}

static void hold_pins(Lull *lull, lcd1621_time time, const lcd1621_state *state) {
    TimedState change = {time, *state};
    if (lull->count == 0)
        lull->first = change;
    lull->latest[lull->count++ % KEPT_OF_A_LULL] = change;
}

static void end_lull(History *history) {
    Lull *lull = &history->lull;
    uint64_t dropped = lull->count > KEPT_OF_A_LULL ? lull->count - KEPT_OF_A_LULL : 0;
    const lcd1621_settings *settings = &lull->first.state.settings;
    if (dropped && glass_is_driven(settings))
        track_break(&history->tracks[TRACK_LEVELS], lull->first.time);
    if (dropped && (settings->tone_on || settings->irq_en))
        track_break(&history->tracks[TRACK_OUTPUTS], lull->first.time);
    for (uint64_t number = dropped; number < lull->count; number++) {
        const TimedState *change = &lull->latest[number % KEPT_OF_A_LULL];
        take_pins(history, change->time, &change->state);
    }
    lull->count = 0;
}

static bool is_in_lull(const History *history, lcd1621_time time) {
    bool is_asked_for = time >= history->from && time - history->from <= KEPT_AFTER_AN_EDGE;
    return !is_asked_for && time - history->last_edge > KEPT_AFTER_AN_EDGE;
}

static void take_state(History *history, lcd1621_time time, const lcd1621_state *state) {
    Track *tracks = history->tracks;
    if (is_in_lull(history, time)) {
        hold_pins(&history->lull, time, state);
    } else {
        end_lull(history);
        take_pins(history, time, state);
    }
    track_set(&tracks[TRACK_RAM], time, state->ram);
    track_set(&tracks[TRACK_SETTINGS], time, &state->settings);

    if (bench_is_ticking(history->bench) && glass_is_driven(&state->settings)) {
        history->dark_until = history->dark_until < time ? history->dark_until : time;
    } else if (history->dark_until != LCD1621_NEVER) {
        history->dark_until = LCD1621_NEVER;
        track_set(&tracks[TRACK_FRAMES], time, &(FrameRms){0});
    }
}

static void take_picture(History *history) {
    track_set(&history->tracks[TRACK_PICTURES], history->shown.since, history->shown.lit);
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    History *history = self;
    take_state(history, time, now);
    if (before->data != now->data)
        take_bus(history, time);
    if (shown_at_change(&history->shown, history->bench, time))
        take_picture(history);
}

static void on_pin(void *self, const PinEvent *event) {
    History *history = self;
    end_lull(history);
    history->last_edge = event->time;
    take_bus(history, event->time);
}

static void on_bus(void *self, const BusEvent *event) {
    History *history = self;
    const Transfer *transfer = event->transfer;
    if (event->kind == BUS_BEGIN || event->kind == BUS_READ_BIT || transfer->number == 0)
        return;
    if (event->kind == BUS_END) {
        track_add(&history->tracks[TRACK_TRANSFERS], transfer->start, transfer);
        return;
    }
    BusField field = {.length = event->time - event->field_start,
                      .transfer = transfer->number,
                      .kind = (uint8_t)event->kind,
                      .address = event->address,
                      .value = event->value,
                      .is_ignored = transfer->ignored};
    track_add(&history->tracks[TRACK_FIELDS], event->field_start, &field);
}

static void on_frame(void *self, const Frame *frame) {
    History *history = self;
    if (shown_at_frame(&history->shown, history->bench, frame))
        take_picture(history);
    if (frame->start < history->dark_until)
        return;
    FrameRms rms = {.is_driven = true};
    for (unsigned seg = 0; seg < LCD1621_SEGS; seg++) {
        for (unsigned com = 0; com < LCD1621_COMS; com++)
            rms.dots[seg][com] = (uint16_t)lround(frame->rms[com][seg] * RMS_FULL_SCALE);
    }
    track_set(&history->tracks[TRACK_FRAMES], frame->start, &rms);
}

static void on_finish(void *self, lcd1621_time time) {
    History *history = self;
    (void)time;
    end_lull(history);
    if (shown_at_end(&history->shown, history->bench))
        take_picture(history);
    const Transfer *last = bench_transfer(history->bench);
    if (last && last->number && last->end == LCD1621_NEVER)
        track_add(&history->tracks[TRACK_TRANSFERS], last->start, last);
}

static void close_history(void *self) {
    History *history = self;
    for (size_t kind = 0; kind < TRACK_KINDS; kind++)
        spool_close(&history->tracks[kind].records);
    free(history);
}

History *history_attach(Bench *bench, lcd1621_time from) {
    History *history = calloc(1, sizeof *history);
    if (!history)
        return NULL;
    history->bench = bench;
    history->from = from;
    for (size_t kind = 0; kind < TRACK_KINDS; kind++)
        history->tracks[kind].value_size = VALUE_SIZES[kind];
    track_set(&history->tracks[TRACK_FRAMES], 0, &(FrameRms){0});
    take_bus(history, 0);
    take_state(history, 0, bench_state(bench));
    take_picture(history);
    Watcher watcher = {.self = history,
                       .change = on_change,
                       .pin = on_pin,
                       .bus = on_bus,
                       .frame = on_frame,
                       .finish = on_finish,
                       .close = close_history,
                       .repeats = {true, from, from + KEPT_AFTER_AN_EDGE, KEPT_AFTER_AN_EDGE}};
    return bench_watch(bench, &watcher) ? history : NULL;
}

const Track *history_track(const History *history, TrackKind kind) {
    return &history->tracks[kind];
}

bool history_is_whole(const History *history, Failure *failure) {
    for (size_t kind = 0; kind < TRACK_KINDS; kind++) {
        if (!spool_is_whole(&history->tracks[kind].records, failure))
            return false;
    }
    return true;
}
