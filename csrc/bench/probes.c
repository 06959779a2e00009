/* Looking at the bench. */
#include "bench/inside.h"

#include <string.h>

const Board *bench_board(const Bench *bench) {
    return &bench->board;
}

lcd1621_time bench_now(const Bench *bench) {
    return bench->now;
}

lcd1621_time bench_input_end(const Bench *bench) {
    return bench->input_end < bench->now ? bench->input_end : bench->now;
}

HOT bool bench_is_halted(const Bench *bench) {
    return bench->halted;
}

const lcd1621_state *bench_state(const Bench *bench) {
    return &bench->state;
}

const lcd1621_state *bench_model_state(const Bench *bench) {
    if (bench->board.engine == LCD1621_ENGINE_RTL)
        return NULL;
    return bench->engines[bench->engine_count - 1]->state;
}

lcd1621_level bench_host_level(const Bench *bench, lcd1621_pin pin) {
    return bench->host[pin];
}

bool bench_read_data(const Bench *bench) {
    lcd1621_level chip = bench->state.data;
    return (chip == LCD1621_RELEASED ? bench->host[LCD1621_DATA] : chip) != LCD1621_LOW;
}

bool bench_is_ticking(const Bench *bench) {
    const lcd1621_settings *settings = &bench->state.settings;
    return clock_is_enabled(settings) && board_source_hz(&bench->board, settings) != 0;
}

const Transfer *bench_transfer(const Bench *bench) {
    return bench->decoder.latest;
}

const Frame *bench_last_frame(const Bench *bench) {
    return bench->meter.has_last ? &bench->meter.last : NULL;
}

void bench_lit_dots(const Bench *bench, uint8_t lit[LCD1621_SEGS]) {
    if (bench->meter.has_last && bench->state.settings.lcd_on && bench_is_ticking(bench))
        memcpy(lit, bench->meter.last.lit, LCD1621_SEGS);
    else
        memset(lit, 0, LCD1621_SEGS);
}

const BenchTotals *bench_totals(const Bench *bench) {
    return &bench->totals;
}
