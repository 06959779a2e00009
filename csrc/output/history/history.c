#include "output/history/history.h"

#include "glass/shown.h"
#include "output/wave/bus_pins.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct History {
    const Bench *bench;
    Shown shown;
    lcd1621_time last_change, dark_until;
    bool was_ticking;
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

static void take_state(History *history, lcd1621_time time, const lcd1621_state *state) {
    Track *tracks = history->tracks;
    GlassLevels levels;
    memcpy(levels.com, state->com, sizeof levels.com);
    memcpy(levels.seg, state->seg, sizeof levels.seg);
    OutputLetters outputs = {letter_of(!state->irq_low), letter_of(state->bz),
                             letter_of(state->bz_n)};
    track_set(&tracks[TRACK_LEVELS], time, &levels);
    track_set(&tracks[TRACK_OUTPUTS], time, &outputs);
    track_set(&tracks[TRACK_RAM], time, state->ram);
    track_set(&tracks[TRACK_SETTINGS], time, &state->settings);

    history->last_change = time;
    history->was_ticking = bench_is_ticking(history->bench);
    if (history->was_ticking && glass_is_driven(&state->settings)) {
        history->dark_until = history->dark_until < time ? history->dark_until : time;
    } else if (history->dark_until != LCD1621_NEVER) {
        history->dark_until = LCD1621_NEVER;
        track_set(&tracks[TRACK_FRAMES], time, &(FrameRms){0});
    }
}

/* The model alone jumps over equal frames. What its pins did meanwhile was never worked out. */
static void mark_jump(History *history, lcd1621_time time, const lcd1621_settings *settings) {
    enum { LONGEST_SILENCE = 16 };
    const Board *board = bench_board(history->bench);
    if (board->engine != LCD1621_ENGINE_MODEL || !history->was_ticking)
        return;
    if ((time - history->last_change) / LONGEST_SILENCE <= board_frame_time(board, settings))
        return;
    if (glass_is_driven(settings))
        track_break(&history->tracks[TRACK_LEVELS], history->last_change);
    if (settings->tone_on || settings->irq_en)
        track_break(&history->tracks[TRACK_OUTPUTS], history->last_change);
}

static void take_picture(History *history) {
    track_set(&history->tracks[TRACK_PICTURES], history->shown.since, history->shown.lit);
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    History *history = self;
    mark_jump(history, time, &before->settings);
    take_state(history, time, now);
    if (before->data != now->data)
        take_bus(history, time);
    if (shown_at_change(&history->shown, history->bench, time))
        take_picture(history);
}

static void on_pin(void *self, const PinEvent *event) {
    take_bus(self, event->time);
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
    mark_jump(history, time, &bench_state(history->bench)->settings);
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

History *history_attach(Bench *bench) {
    History *history = calloc(1, sizeof *history);
    if (!history)
        return NULL;
    history->bench = bench;
    for (size_t kind = 0; kind < TRACK_KINDS; kind++)
        history->tracks[kind].value_size = VALUE_SIZES[kind];
    track_set(&history->tracks[TRACK_FRAMES], 0, &(FrameRms){0});
    take_bus(history, 0);
    take_state(history, 0, bench_state(bench));
    take_picture(history);
    Watcher watcher = {history,           .change = on_change, .pin = on_pin,         .bus = on_bus,
                       .frame = on_frame, .finish = on_finish, .close = close_history};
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
