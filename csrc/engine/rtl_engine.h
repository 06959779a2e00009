/* The RTL as a chip on a board: it is clocked once for each tick and each pin edge, and its ports
 * are read as an lcd1621_state. */
#ifndef ENGINE_RTL_ENGINE_H
#define ENGINE_RTL_ENGINE_H

#include "engine/board.h"
#include "engine/rtl_shim.h"

typedef struct {
    const Board *board;
    RtlCore *core;
    RtlInputs inputs;
    RtlOutputs outputs;
    lcd1621_state state;
} RtlEngine;

/* Borrows the board. False if memory runs out. */
bool rtl_engine_open(RtlEngine *engine, const Board *board, const bool starts_low[LCD1621_INPUTS]);
void rtl_engine_close(RtlEngine *engine);

void rtl_engine_set_pin(RtlEngine *engine, lcd1621_pin pin, lcd1621_level level);

/* Takes the ticks after `now` and up to `limit`. Returns the time reached, which is earlier if an
 * output changed, or if there were very many ticks. */
lcd1621_time rtl_engine_run(RtlEngine *engine, lcd1621_time now, lcd1621_time limit);

/* The core's i_part and i_lqfp44 for this part; the other inputs are zero. */
RtlInputs rtl_straps(const lcd1621_part *part);

bool *rtl_input(RtlInputs *inputs, lcd1621_pin pin);

/* Reads the core's o_settings. */
lcd1621_settings rtl_settings(uint16_t word);

#endif
