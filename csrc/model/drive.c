/* The COM and SEG levels, from the settings, the RAM and the place of the scan. */
#include "golden.h"

/* Levels in sixths of VLCD. */
typedef struct {
    uint8_t com_selected, com_resting, seg_on, seg_off;
} Levels;

/* First half of a slot, then second half. */
static const Levels THIRD_BIAS[2] = {{0, 4, 6, 2}, {6, 2, 0, 4}};
static const Levels HALF_BIAS[2] = {{0, 3, 6, 0}, {6, 3, 0, 6}};
static const Levels UNDRIVEN = {0, 0, 0, 0};

static Levels present_levels(const lcd1621_state *state) {
    if (!state->settings.lcd_on || !golden_clock_is_on(&state->settings))
        return UNDRIVEN;
    return (state->settings.bias == 3 ? THIRD_BIAS : HALF_BIAS)[state->half_slot % 2];
}

/* The RAM bit of the selected common; none if BIAS has dropped the one being scanned. */
static uint8_t selected_dot(const lcd1621_state *state) {
    unsigned common = state->half_slot / 2U;
    return (uint8_t)(common < state->settings.commons ? 1U << common : 0);
}

static bool has_seg_pin(const lcd1621_model *model, unsigned address) {
    return model->desc.part->seg_pins >> address & 1;
}

static uint8_t seg_level(Levels levels, uint8_t nibble, uint8_t dot) {
    return nibble & dot ? levels.seg_on : levels.seg_off;
}

void golden_drive_seg(lcd1621_model *model, unsigned address) {
    lcd1621_state *state = &model->state;
    if (has_seg_pin(model, address))
        state->seg[address] =
            seg_level(present_levels(state), state->ram[address], selected_dot(state));
}

void golden_drive_glass(lcd1621_model *model) {
    lcd1621_state *state = &model->state;
    Levels levels = present_levels(state);
    uint8_t dot = selected_dot(state);
    for (unsigned common = 0; common < LCD1621_COMS; common++)
        state->com[common] = dot == 1U << common ? levels.com_selected : levels.com_resting;
    if (model->desc.part->pins & LCD1621_LACKS_COM3)
        state->com[3] = 0;

    /* Missing pins are taken out afterwards, which lets the compiler do all SEGs at once. */
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        state->seg[address] = seg_level(levels, state->ram[address], dot);
    if (model->desc.part->seg_pins == UINT32_MAX)
        return;
    for (unsigned address = 0; address < LCD1621_SEGS; address++) {
        if (!has_seg_pin(model, address))
            state->seg[address] = 0;
    }
}
