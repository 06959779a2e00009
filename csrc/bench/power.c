/* Powering the bench on and off. */
#include "bench/inside.h"
#include "bench/presets.h"

#include <stdlib.h>

static void set_pin_unwatched(void *self, lcd1621_pin pin, lcd1621_level level) {
    engines_set_pin(self, pin, level);
}

static bool power_engines(Bench *bench) {
    const Board *board = &bench->board;
    lcd1621_model_desc desc = {.part = board->part, .clocks = board->clocks};
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        desc.starts_low[pin] = is_low_at_reset(board, pin);
    bench->has_rtl = board->engine != LCD1621_ENGINE_MODEL;
    bench->has_model = board->engine != LCD1621_ENGINE_RTL;
    if (bench->has_rtl && !rtl_engine_open(&bench->rtl, board, desc.starts_low))
        return false;
    if (bench->has_model)
        lcd1621_model_init(&bench->model, &desc);
    send_presets(board, set_pin_unwatched, bench);
    return true;
}

Bench *bench_open(const Board *board) {
    Bench *bench = calloc(1, sizeof *bench);
    if (!bench)
        return NULL;
    bench->board = *board;
    if (!(board->part->pins & LCD1621_HAS_RD))
        bench->board.starts_low[LCD1621_RD] = false;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        bool undriven = pin == LCD1621_DATA && !board->captured;
        bench->host[pin] = bench->board.starts_low[pin] ? LCD1621_LOW
                           : undriven                   ? LCD1621_RELEASED
                                                        : LCD1621_HIGH;
    }
    if (!power_engines(bench)) {
        free(bench);
        return NULL;
    }
    bench->live = bench->has_rtl ? &bench->rtl.state : lcd1621_model_state(&bench->model);
    bench->state = *bench->live;
    decoder_init(&bench->decoder, &bench->board, &bench->watchers, &bench->totals);
    frame_meter_init(&bench->meter, board->part->seg_pins);
    return bench;
}

void bench_close(Bench *bench) {
    if (!bench)
        return;
    watchers_close(&bench->watchers);
    rtl_engine_close(&bench->rtl);
    free(bench);
}

bool bench_watch(Bench *bench, const Watcher *watcher) {
    return watchers_add(&bench->watchers, watcher);
}

void bench_unwatch(Bench *bench, const void *self) {
    watchers_remove(&bench->watchers, self);
}
