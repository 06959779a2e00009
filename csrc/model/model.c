/* Power-on and the passing of time. The pins are in transfer.c. */
#include "golden.h"

static const lcd1621_settings POWER_ON = {
    .bias = 3, .commons = 4, .source = LCD1621_RC, .timer = LCD1621_TIMER_OFF, .rate = 7};

static uint32_t within_range(uint32_t hz) {
    return hz < LCD1621_MAX_HZ ? hz : LCD1621_MAX_HZ;
}

void lcd1621_model_init(lcd1621_model *model, const lcd1621_model_desc *desc) {
    *model = (lcd1621_model){.desc = *desc, .next_change = LCD1621_NEVER};
    if (!model->desc.part)
        model->desc.part = lcd1621_find_part(NULL, NULL);

    lcd1621_clocks *clocks = &model->desc.clocks;
    bool has_osci = golden_has_pin(model, LCD1621_HAS_OSCI);
    clocks->rc_hz = within_range(clocks->rc_hz);
    clocks->xtal_hz = has_osci ? within_range(clocks->xtal_hz) : 0;
    clocks->ext_hz = has_osci ? within_range(clocks->ext_hz) : 0;

    for (int pin = 0; pin < LCD1621_INPUTS; pin++)
        model->is_low[pin] = model->desc.starts_low[pin];
    model->state.data = LCD1621_RELEASED;
    model->state.settings = POWER_ON;
    model->state.serial = model->is_low[LCD1621_CS] ? LCD1621_IGNORE : LCD1621_IDLE;
}

void lcd1621_model_run_until(lcd1621_model *model, lcd1621_time time) {
    if (time <= model->now)
        return;
    model->now = time < LCD1621_TIME_LIMIT ? time : LCD1621_TIME_LIMIT;
    if (model->now < model->next_change)
        return;

    uint8_t half_slot = model->state.half_slot;
    golden_catch_up(model);
    golden_update_timed_outputs(model);
    if (model->state.half_slot != half_slot)
        golden_drive_glass(model);
}

lcd1621_time lcd1621_model_next_change(const lcd1621_model *model) {
    return model->next_change;
}

const lcd1621_state *lcd1621_model_state(const lcd1621_model *model) {
    return &model->state;
}
