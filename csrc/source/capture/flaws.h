/* Findings on the recording itself, rather than on the firmware in it. */
#ifndef CAPTURE_FLAWS_H
#define CAPTURE_FLAWS_H

#include "bench/bench.h"
#include "source/capture/survey.h"

void flaws_report(const CaptureInfo *info, const Survey *survey, Bench *bench);

/* Whether the rule rests on more than the edges, so that a vector cannot break it. */
bool is_flaw_of_recording(const Rule *rule);

#endif
