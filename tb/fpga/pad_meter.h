/* Reads levels off the COM and SEG pins, as the circuits outside the FPGA would. */
#ifndef TB_FPGA_PAD_METER_H
#define TB_FPGA_PAD_METER_H

#include "lcd1621/types.h"
#include "rig_shim.h"

enum { PAD_METER_MOST_CLOCKS = 256 };

typedef struct {
    bool is_pwm;
    unsigned segs;                        /* that the design has pins for */
    uint32_t part_segs;                   /* that the part has */
    unsigned window, next;                /* whole PWM periods of either bias, in clocks */
    uint64_t pins[PAD_METER_MOST_CLOCKS]; /* COM above SEG */
    uint8_t com_driven;

    /* Of the dot of SEG0 on COM0: the sum of its voltage, and the clocks for which that is not 0 */
    int64_t charge;
    uint64_t charged_for, longest_charged;
} PadMeter;

void pad_meter_init(PadMeter *meter, const RigOutputs *rig, uint32_t part_segs);
void pad_meter_take(PadMeter *meter, const RigOutputs *rig);
bool pad_meter_agrees(const PadMeter *meter, const lcd1621_state *model);

/* The level, in sixths, that these pads should give. Pins 0 to 31 are SEGs, and the rest COMs. */
unsigned pad_level_for(const PadMeter *meter, const lcd1621_state *model, unsigned pin);

#endif
