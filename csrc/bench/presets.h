/* Gives a chip the commands that it took before time 0. */
#ifndef BENCH_PRESETS_H
#define BENCH_PRESETS_H

#include "engine/board.h"

typedef void PinSetter(void *self, lcd1621_pin pin, lcd1621_level level);

/* A failed reset is a random state, preset like the commands of a late capture. */
static inline bool has_presets(const Board *board) {
    return board->preset_count || board->circuit.reset_fails;
}

/* Presets need an idle bus, so with them every pin is high during reset. */
static inline bool is_low_at_reset(const Board *board, lcd1621_pin pin) {
    return board->starts_low[pin] && !has_presets(board);
}

/* One transfer, on an idle bus and in no time. */
void send_commands_at_once(const uint8_t *bytes, size_t count, PinSetter *set_pin, void *self);

/* They go over the bus like any commands, but in no time. Each pin ends as the board starts it. */
void send_presets(const Board *board, PinSetter *set_pin, void *self);

#endif
