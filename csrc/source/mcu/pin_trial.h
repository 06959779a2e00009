/* Works out where the chip is wired, from a trial run of the firmware with nothing on its pins. */
#ifndef MCU_PIN_TRIAL_H
#define MCU_PIN_TRIAL_H

#include "source/mcu/mcu.h"

/* Runs for `span` at most. */
bool wiring_by_trial(Wiring *wiring, const Image *image, const McuChoice *choice, lcd1621_time span,
                     Failure *failure);

#endif
