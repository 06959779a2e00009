/* The periods of the dividers. They are inline since the bench asks about them too, and the model's
 * library exports only its public functions. */
#ifndef MODEL_DIVIDERS_H
#define MODEL_DIVIDERS_H

#include "lcd1621/model.h"

#include <string.h>

enum { TICKS_PER_BASE_TICK = 8, FASTEST_RATE = 7 };

static inline uint64_t base_ticks(const lcd1621_model *model) {
    return model->ticks.divided / TICKS_PER_BASE_TICK + model->ticks.direct;
}

/* ---- Periods, in base ticks ---- */

static inline uint64_t half_slot_period(const lcd1621_model *model) {
    return model->desc.part->slot_ticks / TICKS_PER_BASE_TICK / 2;
}

static inline uint64_t pulse_period(const lcd1621_settings *settings) {
    return UINT64_C(1) << (FASTEST_RATE - settings->rate);
}

static inline uint64_t half_tone_period(const lcd1621_settings *settings) {
    return settings->tone_2k ? 8 : 4;
}

/* Whether ticks alone will take a model the way that they took an earlier copy of it. Both must
 * have caught up, and no pin may have changed in between. */
static inline bool golden_is_in_step(const lcd1621_model *model, const lcd1621_model *earlier) {
    const lcd1621_settings *settings = &model->state.settings;
    uint64_t passed = base_ticks(model) - base_ticks(earlier);
    return memcmp(&model->state, &earlier->state, sizeof model->state) == 0 &&
           (model->ticks.divided - earlier->ticks.divided) % TICKS_PER_BASE_TICK == 0 &&
           passed % half_slot_period(model) == 0 && passed % pulse_period(settings) == 0 &&
           passed % (2 * half_tone_period(settings)) == 0 &&
           model->watchdog.pulses == earlier->watchdog.pulses &&
           model->watchdog.timed_out == earlier->watchdog.timed_out;
}

#endif
