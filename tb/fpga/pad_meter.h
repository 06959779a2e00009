/* Reads levels off the COM and SEG pins, as the circuits outside the FPGA would. */
#ifndef TB_FPGA_PAD_METER_H
#define TB_FPGA_PAD_METER_H

#include "lcd1621/types.h"
#include "rig_shim.h"

enum { PAD_METER_MOST_CLOCKS = 256 };

typedef struct {
    bool is_pwm;
    unsigned window, next;                /* whole PWM periods of either bias, in clocks */
    uint64_t pins[PAD_METER_MOST_CLOCKS]; /* COM above SEG */
    uint8_t com_driven;
} PadMeter;

void pad_meter_init(PadMeter *meter, const RigOutputs *rig);
void pad_meter_take(PadMeter *meter, const RigOutputs *rig);
bool pad_meter_agrees(const PadMeter *meter, const lcd1621_state *model);

/* The level, in sixths, that these pads should give. Pins 0 to 31 are SEGs, and the rest COMs. */
unsigned pad_level_for(const PadMeter *meter, const lcd1621_state *model, unsigned pin);

#endif
