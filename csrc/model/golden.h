/* What the files of the golden model share. They use nothing of the RTL or the bench, not even
 * the table of commands, so that a mistake there is not repeated here. */
#ifndef MODEL_GOLDEN_H
#define MODEL_GOLDEN_H

#include "lcd1621/model.h"

/* The counter stages between fWDT and the flag, as periods in fWDT pulses. */
enum { GOLDEN_TIME_BASE_PULSES = 256, GOLDEN_WATCHDOG_PULSES = 4 * GOLDEN_TIME_BASE_PULSES };

static inline bool golden_has_pin(const lcd1621_model *model, unsigned pin) {
    return (model->desc.part->pins & pin) != 0;
}

static inline bool golden_takes(const lcd1621_model *model, unsigned commands) {
    return (model->desc.part->takes & commands) == commands;
}

static inline bool golden_clock_is_on(const lcd1621_settings *settings) {
    return settings->sys_en || settings->source == LCD1621_EXT;
}

/* elapsed.c: what follows from the passing of time. */
void golden_catch_up(lcd1621_model *model);             /* counts the ticks up to `now` */
void golden_select_clock(lcd1621_model *model);         /* ticks after `now` follow the settings */
void golden_update_timed_outputs(lcd1621_model *model); /* BZ, /IRQ, OSCO and the next change */

/* drive.c: the COM and SEG levels. */
void golden_drive_glass(lcd1621_model *model);
void golden_drive_seg(lcd1621_model *model, unsigned address);

/* decode.c: changes the settings and clears the counters; the outputs are left to the caller. */
void golden_obey(lcd1621_model *model, unsigned command);

#endif
