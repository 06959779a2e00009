/* A run of the model alone on mended traffic, for the diagnosis. */
#ifndef RUN_EXPERIMENT_H
#define RUN_EXPERIMENT_H

#include "check/repair/diagnose.h"

Experiment run_experiment;

#endif
