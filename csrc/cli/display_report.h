/* What the glass shows, in a run's report. `glass` may be null. */
#ifndef CLI_DISPLAY_REPORT_H
#define CLI_DISPLAY_REPORT_H

#include "cli/report.h"
#include "glass/glass.h"
#include "output/timeline.h"

/* `timeline` may be null. */
void display_print(FILE *out, const Bench *bench, const Glass *glass, Timeline *timeline);
void display_add_json(json_t *report, const Bench *bench, const Glass *glass);

/* The fields `text` and `icons`, if there is a glass. */
void display_add_reading(json_t *object, const Glass *glass, const uint8_t lit[LCD1621_SEGS]);

/* The field `timeline`, with a comma after it. */
void display_print_json_timeline(FILE *out, const Glass *glass, Timeline *timeline);

#endif
