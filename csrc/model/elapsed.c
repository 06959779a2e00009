/* The scan, the time base and the tone, as arithmetic on the base ticks since power-on. No command
 * clears a divider, so each one's phase is a remainder of that total. */
#include "dividers.h"
#include "golden.h"

#define PS_PER_SECOND ((uint64_t)LCD1621_S)

/* Whole seconds are split off in both conversions: a product then stays below 10^12 * 10^7. */
static uint64_t last_tick_by(lcd1621_time time, uint32_t hz) {
    uint64_t seconds = (uint64_t)time / PS_PER_SECOND;
    uint64_t rest = (uint64_t)time % PS_PER_SECOND;
    return seconds * hz + ((rest + 1) * hz - 1) / PS_PER_SECOND;
}

static lcd1621_time time_of_tick(uint64_t tick, uint32_t hz) {
    return (lcd1621_time)(tick / hz * PS_PER_SECOND + tick % hz * PS_PER_SECOND / hz);
}

static uint64_t periods_ended(uint64_t from, uint64_t to, uint64_t period) {
    return to / period - from / period;
}

static uint64_t left_of_period(uint64_t count, uint64_t period) {
    return period - count % period;
}

/* ---- Catching up ---- */

static void advance_scan(lcd1621_state *state, uint64_t half_slots) {
    unsigned frame = 2U * state->settings.commons;
    unsigned place = state->half_slot;
    if (place >= frame) {
        /* BIAS has dropped this common. Its slot runs out as if it were the frame's last. */
        unsigned half = place % 2;
        if (half + half_slots < 2) {
            state->half_slot = (uint8_t)(place + half_slots);
            return;
        }
        place = frame - 2 + half;
    }
    state->half_slot = (uint8_t)((place + half_slots) % frame);
}

static void advance_time_base(lcd1621_model *model, uint64_t from, uint64_t to) {
    const lcd1621_settings *settings = &model->state.settings;
    if (settings->timer == LCD1621_TIMER_OFF)
        return;
    uint64_t pulses = model->watchdog.pulses + periods_ended(from, to, pulse_period(settings));
    if (settings->timer == LCD1621_WDT_MODE && pulses >= GOLDEN_WATCHDOG_PULSES)
        model->watchdog.timed_out = true;
    model->watchdog.pulses = (unsigned)(pulses % GOLDEN_WATCHDOG_PULSES);
}

void golden_catch_up(lcd1621_model *model) {
    if (!model->ticks.hz)
        return;
    uint64_t from = base_ticks(model);
    uint64_t last = last_tick_by(model->now, model->ticks.hz);
    if (model->state.settings.source == LCD1621_XTAL)
        model->ticks.direct += last - model->ticks.last;
    else
        model->ticks.divided += last - model->ticks.last;
    model->ticks.last = last;

    uint64_t to = base_ticks(model);
    advance_scan(&model->state, periods_ended(from, to, half_slot_period(model)));
    advance_time_base(model, from, to);
}

void golden_select_clock(lcd1621_model *model) {
    const lcd1621_settings *settings = &model->state.settings;
    const lcd1621_clocks *clocks = &model->desc.clocks;
    const uint32_t source_hz[] = {[LCD1621_RC] = clocks->rc_hz,
                                  [LCD1621_XTAL] = clocks->xtal_hz,
                                  [LCD1621_EXT] = clocks->ext_hz};
    uint32_t hz = golden_clock_is_on(settings) ? source_hz[settings->source] : 0;
    model->ticks.hz = hz;
    model->ticks.last = hz ? last_tick_by(model->now, hz) : 0;
}

/* ---- Outputs, and when they next change ---- */

static bool tone_is_heard(const lcd1621_model *model) {
    return model->state.settings.tone_on && golden_clock_is_on(&model->state.settings) &&
           golden_has_pin(model, LCD1621_HAS_BZ | LCD1621_HAS_BZ_N);
}

static lcd1621_timer mode_on_irq_pin(const lcd1621_model *model) {
    bool connected = model->state.settings.irq_en && golden_has_pin(model, LCD1621_HAS_IRQ);
    return connected ? (lcd1621_timer)model->state.settings.timer : LCD1621_TIMER_OFF;
}

static bool irq_is_low(const lcd1621_model *model) {
    lcd1621_timer mode = mode_on_irq_pin(model);
    if (mode == LCD1621_TIMER_MODE)
        return model->watchdog.pulses % GOLDEN_TIME_BASE_PULSES >= GOLDEN_TIME_BASE_PULSES / 2;
    return mode == LCD1621_WDT_MODE && model->watchdog.timed_out;
}

/* 0 if time alone will not change it. */
static uint64_t pulses_until_irq_changes(const lcd1621_model *model) {
    lcd1621_timer mode = mode_on_irq_pin(model);
    if (mode == LCD1621_TIMER_MODE)
        return left_of_period(model->watchdog.pulses, GOLDEN_TIME_BASE_PULSES / 2);
    if (mode == LCD1621_WDT_MODE && !model->watchdog.timed_out)
        return left_of_period(model->watchdog.pulses, GOLDEN_WATCHDOG_PULSES);
    return 0;
}

static uint64_t sooner(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static uint64_t base_ticks_until_change(const lcd1621_model *model) {
    const lcd1621_settings *settings = &model->state.settings;
    uint64_t base = base_ticks(model);
    uint64_t wait = left_of_period(base, half_slot_period(model));
    if (tone_is_heard(model))
        wait = sooner(wait, left_of_period(base, half_tone_period(settings)));
    uint64_t pulses = pulses_until_irq_changes(model);
    if (pulses) {
        uint64_t period = pulse_period(settings);
        wait = sooner(wait, left_of_period(base, period) + (pulses - 1) * period);
    }
    return wait;
}

static lcd1621_time time_of_next_change(const lcd1621_model *model) {
    if (!model->ticks.hz)
        return LCD1621_NEVER;
    uint64_t ticks = base_ticks_until_change(model);
    if (model->state.settings.source != LCD1621_XTAL)
        ticks = ticks * TICKS_PER_BASE_TICK - model->ticks.divided % TICKS_PER_BASE_TICK;
    lcd1621_time time = time_of_tick(model->ticks.last + ticks, model->ticks.hz);
    return time <= LCD1621_TIME_LIMIT ? time : LCD1621_NEVER;
}

void golden_update_timed_outputs(lcd1621_model *model) {
    lcd1621_state *state = &model->state;
    bool heard = tone_is_heard(model);
    bool high = heard && base_ticks(model) / half_tone_period(&state->settings) % 2;
    state->bz = high && golden_has_pin(model, LCD1621_HAS_BZ);
    state->bz_n = heard && !high && golden_has_pin(model, LCD1621_HAS_BZ_N);
    state->irq_low = irq_is_low(model);
    state->osco_running = golden_has_pin(model, LCD1621_HAS_RC_OUT) && state->settings.sys_en &&
                          state->settings.source == LCD1621_RC;
    model->next_change = time_of_next_change(model);
}
