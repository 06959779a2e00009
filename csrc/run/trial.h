/* A run of one datasheet claim's experiment. */
#ifndef RUN_TRIAL_H
#define RUN_TRIAL_H

#include "run/run.h"
#include "source/claims/trial.h"

/* The claim must have an experiment. `wave` may be null. Playing it gives the trial its outcome. */
Run *run_open_trial(Trial *trial, const char *wave, Failure *failure);

#endif
