/* A surveyed capture's edges drive a bench. */
#ifndef CAPTURE_PLAYER_H
#define CAPTURE_PLAYER_H

#include "bench/bench.h"
#include "source/capture/survey.h"

/* The bench's board must have been fitted to the survey. It stops early if the bench is halted. */
bool survey_play(const Survey *survey, Bench *bench, Failure *failure);

#endif
