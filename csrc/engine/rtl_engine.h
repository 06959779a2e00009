/* The RTL as a chip on a board: it is clocked once for each tick and each pin edge, and its ports
 * are read as an lcd1621_state. */
#ifndef ENGINE_RTL_ENGINE_H
#define ENGINE_RTL_ENGINE_H

#include "engine/board.h"
#include "engine/rtl_shim.h"

/* The core's i_part and i_lqfp44 for this part; the other inputs are zero. */
RtlInputs rtl_straps(const lcd1621_part *part);

bool *rtl_input(RtlInputs *inputs, lcd1621_pin pin);

/* Reads the core's o_settings. */
lcd1621_settings rtl_settings(uint16_t word);

#endif
