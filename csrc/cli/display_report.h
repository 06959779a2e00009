/* What the glass shows, in a run's report. `glass` and `timeline` may be null. */
#ifndef CLI_DISPLAY_REPORT_H
#define CLI_DISPLAY_REPORT_H

#include "cli/report.h"
#include "cli/timeline.h"
#include "glass/glass.h"

void display_print(FILE *out, const Bench *bench, const Glass *glass, Timeline *timeline);
void display_add_json(json_t *report, const Bench *bench, const Glass *glass, Timeline *timeline);

#endif
