/* Powering the bench on and off. */
#include "bench/inside.h"
#include "bench/presets.h"

#include <stdlib.h>

static void set_pin_unwatched(void *self, lcd1621_pin pin, lcd1621_level level) {
    engines_set_pin(self, pin, level);
}

static void echo_event(void *self, const BusEvent *event) {
    Bench *bench = self;
    bench->echo_is_due = true;
    echo_take(bench->echo, event);
}

static bool power_engines(Bench *bench) {
    static EngineOpener *const OPENERS[][MOST_ENGINES] = {
        [LCD1621_ENGINE_BOTH] = {rtl_engine_open, model_engine_open},
        [LCD1621_ENGINE_RTL] = {rtl_engine_open},
        [LCD1621_ENGINE_MODEL] = {model_engine_open},
    };
    const Board *board = &bench->board;
    bool starts_low[LCD1621_INPUTS];
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        starts_low[pin] = is_low_at_reset(board, pin);
    const lcd1621_state *last = NULL;
    for (size_t i = 0; i < MOST_ENGINES && OPENERS[board->engine][i]; i++) {
        Engine *engine = OPENERS[board->engine][i](board, starts_low);
        if (!engine)
            return false;
        bench->engines[bench->engine_count++] = engine;
        last = engine->state;
    }
    send_presets(board, set_pin_unwatched, bench);
    bench->echo = echo_open(board, last);
    bench->echo_is_due = true;
    if (!bench->echo)
        return false;
    return bench_watch(bench, &(Watcher){bench, .bus = echo_event});
}

Bench *bench_open(const Board *board) {
    Bench *bench = calloc(1, sizeof *bench);
    if (!bench)
        return NULL;
    bench->board = *board;
    bench->input_end = LCD1621_NEVER;
    if (!(board->part->pins & LCD1621_HAS_RD))
        bench->board.starts_low[LCD1621_RD] = false;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        bool undriven = pin == LCD1621_DATA && !board->captured;
        bench->host[pin] = bench->board.starts_low[pin] ? LCD1621_LOW
                           : undriven                   ? LCD1621_RELEASED
                                                        : LCD1621_HIGH;
    }
    if (!power_engines(bench)) {
        bench_close(bench);
        return NULL;
    }
    bench->state = *bench->engines[0]->state;
    decoder_init(&bench->decoder, &bench->board, &bench->watchers, &bench->totals);
    frame_meter_init(&bench->meter, board->part);
    return bench;
}

void bench_close(Bench *bench) {
    if (!bench)
        return;
    watchers_close(&bench->watchers);
    echo_close(bench->echo);
    for (size_t i = 0; i < bench->engine_count; i++)
        bench->engines[i]->close(bench->engines[i]);
    free(bench);
}

void bench_forbid_recurrence(Bench *bench) {
    bench->recurrence.is_off = true;
}

bool bench_watch(Bench *bench, const Watcher *watcher) {
    return watchers_add(&bench->watchers, watcher);
}

void bench_unwatch(Bench *bench, const void *self) {
    watchers_remove(&bench->watchers, self);
}
