/* Findings about the recording itself: its probes, its sampling and its file. */
#ifndef CAPTURE_FLAWS_H
#define CAPTURE_FLAWS_H

#include "check/findings.h"
#include "source/capture/survey.h"

void flaws_report(const CaptureInfo *info, const Survey *survey, Findings *findings);

/* Once all the findings are in: adds to some the option of a replay that bears on them. */
void flaws_add_advice(const CaptureInfo *info, const Survey *survey, Findings *findings);

#endif
