/* The signals that follow from one engine's state: outputs, RAM, settings, FSM and scan. */
#ifndef WAVE_CHIP_SIGNALS_H
#define WAVE_CHIP_SIGNALS_H

#include "engine/board.h"
#include "output/wave/trace.h"

typedef struct {
    uint8_t offset; /* in lcd1621_state */
    SignalKind kind;
    const char *letters;                 /* of a wire, for the values 0, 1 and 2 */
    const char *(*name)(unsigned value); /* of a text */
} ChipByte;

/* Each shows one byte of the state, and the i-th has the id `first + i`. */
typedef struct {
    Trace *trace;
    SignalId first;
    size_t count;
    ChipByte bytes[sizeof(lcd1621_state)];
    uint8_t signal_of[sizeof(lcd1621_state)]; /* by offset: one more than its index, or 0 */
    int64_t microvolts[2][UINT8_MAX + 1];     /* at 1/2 and at 1/3 bias */
} ChipSignals;

void chip_signals_declare(ChipSignals *chip, Trace *trace, const char *scope, const Board *board);

/* `before` is null the first time. */
void chip_signals_set(const ChipSignals *chip, const lcd1621_state *before,
                      const lcd1621_state *now);

/* Whether the index-th signal differs between two states. */
bool chip_signal_differs(const ChipSignals *chip, size_t index, const lcd1621_state *one,
                         const lcd1621_state *other);

/* Of a level, or a difference of levels, in sixths of VLCD. */
int64_t level_microvolts(const Board *board, const lcd1621_settings *settings, int sixths);

#endif
