#include "pad_meter.h"

enum { MOST_STEP_HZ = 6000000, HALF_SCALE = LCD1621_FULL_SCALE / 2 };

void pad_meter_init(PadMeter *meter, const RigOutputs *rig) {
    unsigned step = (rig->clk_hz + MOST_STEP_HZ - 1) / MOST_STEP_HZ;
    *meter = (PadMeter){.is_pwm = rig->is_pwm, .window = LCD1621_FULL_SCALE * step};
}

void pad_meter_take(PadMeter *meter, const RigOutputs *rig) {
    meter->pins[meter->next++] = (uint64_t)rig->com << LCD1621_SEGS | rig->seg;
    meter->com_driven = rig->com_driven;
    if (meter->next == meter->window)
        meter->next = 0;
}

unsigned pad_level_for(const PadMeter *meter, const lcd1621_state *model, unsigned pin) {
    bool is_seg = pin < LCD1621_SEGS;
    unsigned level = is_seg ? model->seg[pin] : model->com[pin - LCD1621_SEGS];
    if (meter->is_pwm || level == 0 || level == LCD1621_FULL_SCALE)
        return level;
    if (!is_seg)
        return HALF_SCALE;
    return level > HALF_SCALE ? LCD1621_FULL_SCALE : 0;
}

static bool shows(const PadMeter *meter, unsigned pin, unsigned level) {
    if (pin >= LCD1621_SEGS && !(meter->com_driven >> (pin - LCD1621_SEGS) & 1))
        return !meter->is_pwm && level == HALF_SCALE;
    unsigned high = 0;
    for (unsigned i = 0; i < meter->window; i++)
        high += (unsigned)(meter->pins[i] >> pin & 1);
    return high * LCD1621_FULL_SCALE == level * meter->window;
}

bool pad_meter_agrees(const PadMeter *meter, const lcd1621_state *model) {
    for (unsigned pin = 0; pin < LCD1621_SEGS + LCD1621_COMS; pin++) {
        if (!shows(meter, pin, pad_level_for(meter, model, pin)))
            return false;
    }
    return true;
}
