/* A surveyed capture's edges drive a bench. */
#ifndef CAPTURE_PLAYER_H
#define CAPTURE_PLAYER_H

#include "check/findings.h"
#include "source/capture/survey.h"

/* The bench's board must have been fitted to the survey. It stops early if the bench is halted. */
bool survey_play(const Survey *survey, Bench *bench, Findings *findings, Failure *failure);

#endif
