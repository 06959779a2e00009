/* The golden model: plain C, no allocation, in a struct that the caller owns. */
#ifndef LCD1621_MODEL_H
#define LCD1621_MODEL_H

#include "part.h"
#include "types.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const lcd1621_part *part;
    lcd1621_clocks clocks;
    bool starts_low[LCD1621_INPUTS]; /* by lcd1621_pin: inputs that are low at power-on */
} lcd1621_model_desc;

typedef struct {
    lcd1621_model_desc desc;
    lcd1621_state state;
} lcd1621_model;

/* Powers the chip on, at time 0. */
void lcd1621_model_init(lcd1621_model *model, const lcd1621_model_desc *desc);

/* Takes every oscillator tick up to and including `time`, at a cost that does not grow with it. */
void lcd1621_model_run_until(lcd1621_model *model, lcd1621_time time);

/* The host changes one pin, at the present time. */
void lcd1621_model_set_pin(lcd1621_model *model, lcd1621_pin pin, lcd1621_level level);

/* The state stays as it is before this time, unless a pin changes. LCD1621_NEVER if for good. */
lcd1621_time lcd1621_model_next_change(const lcd1621_model *model);

/* Points into the model, and is kept up to date. */
const lcd1621_state *lcd1621_model_state(const lcd1621_model *model);

#ifdef __cplusplus
}
#endif

#endif
