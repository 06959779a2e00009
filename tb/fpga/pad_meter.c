#include "pad_meter.h"

#include "engine/board.h"

enum { MOST_STEP_HZ = 6000000, HALF_SCALE = LCD1621_FULL_SCALE / 2 };

void pad_meter_init(PadMeter *meter, const RigOutputs *rig, uint32_t part_segs) {
    unsigned step = (rig->clk_hz + MOST_STEP_HZ - 1) / MOST_STEP_HZ;
    *meter = (PadMeter){.is_pwm = rig->is_pwm,
                        .segs = rig->segs,
                        .part_segs = part_segs,
                        .window = LCD1621_FULL_SCALE * step};
}

void pad_meter_take(PadMeter *meter, const RigOutputs *rig) {
    meter->pins[meter->next++] = (uint64_t)rig->com << LCD1621_SEGS | rig->seg;
    meter->com_driven = rig->com_driven;
    int com_halves = rig->com_driven & 1 ? 2 * (rig->com & 1) : 1;
    meter->charge += com_halves - 2 * (int)(rig->seg & 1);
    meter->charged_for = meter->charge ? meter->charged_for + 1 : 0;
    if (meter->charged_for > meter->longest_charged)
        meter->longest_charged = meter->charged_for;
    if (meter->next == meter->window)
        meter->next = 0;
}

/* A SEG that the part lacks is driven as if its dots were off, so that it cannot carry DC. */
static unsigned seg_level(const PadMeter *meter, const lcd1621_state *model, unsigned pin) {
    if (meter->part_segs >> pin & 1 || !glass_is_driven(&model->settings))
        return model->seg[pin];
    unsigned first = model->settings.bias == 3 ? LCD1621_FULL_SCALE / 3 : 0;
    return model->half_slot & 1 ? LCD1621_FULL_SCALE - first : first;
}

unsigned pad_level_for(const PadMeter *meter, const lcd1621_state *model, unsigned pin) {
    bool is_seg = pin < LCD1621_SEGS;
    unsigned level = is_seg ? seg_level(meter, model, pin) : model->com[pin - LCD1621_SEGS];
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
        bool has_pad = pin < meter->segs || pin >= LCD1621_SEGS;
        if (has_pad && !shows(meter, pin, pad_level_for(meter, model, pin)))
            return false;
    }
    return true;
}
