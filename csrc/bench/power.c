/* Powering the bench on and off. */
#include "bench/inside.h"

#include <stdlib.h>

static void send_bits(Bench *bench, unsigned value, unsigned count) {
    while (count--) {
        engines_set_pin(bench, LCD1621_WR, LCD1621_LOW);
        engines_set_pin(bench, LCD1621_DATA, value >> count & 1 ? LCD1621_HIGH : LCD1621_LOW);
        engines_set_pin(bench, LCD1621_WR, LCD1621_HIGH);
    }
}

/* The presets go over the bus like any commands, but in no time and before anyone watches. */
static void send_presets(Bench *bench) {
    const Board *board = &bench->board;
    engines_set_pin(bench, LCD1621_CS, LCD1621_LOW);
    send_bits(bench, MODE_COMMAND, 3);
    for (size_t i = 0; i < board->preset_count; i++)
        send_bits(bench, (unsigned)board->presets[i] << 1, 9);
    engines_set_pin(bench, LCD1621_CS, LCD1621_HIGH);

    /* An unknown mode leaves the chip deaf until /CS rises, as power-on with /CS low does. */
    if (board->starts_low[LCD1621_CS]) {
        engines_set_pin(bench, LCD1621_CS, LCD1621_LOW);
        send_bits(bench, 0, 3);
    }
    for (lcd1621_pin pin = LCD1621_WR; pin <= LCD1621_DATA; pin++)
        engines_set_pin(bench, pin, bench->host[pin]);
}

static bool power_engines(Bench *bench) {
    const Board *board = &bench->board;
    lcd1621_model_desc desc = {.part = board->part, .clocks = board->clocks};
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        desc.starts_low[pin] = board->starts_low[pin] && !board->preset_count;
    bench->has_rtl = board->engine != LCD1621_ENGINE_MODEL;
    bench->has_model = board->engine != LCD1621_ENGINE_RTL;
    if (bench->has_rtl && !rtl_engine_open(&bench->rtl, board, desc.starts_low))
        return false;
    if (bench->has_model)
        lcd1621_model_init(&bench->model, &desc);
    if (board->preset_count)
        send_presets(bench);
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
