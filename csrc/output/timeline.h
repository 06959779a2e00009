/* Each change of what the glass shows, kept for the report. */
#ifndef OUTPUT_TIMELINE_H
#define OUTPUT_TIMELINE_H

#include "base/spool.h"
#include "bench/bench.h"
#include "glass/settler.h"

typedef struct Timeline Timeline;

typedef TimedPicture TimelineEntry;

/* At time 0. The bench frees it. Null if memory runs out. */
Timeline *timeline_attach(Bench *bench, lcd1621_time from, lcd1621_time to);

/* Of TimelineEntry, whole once the run has finished. The first is what the glass showed as the
 * window began, and the times rise. */
const Spool *timeline_entries(const Timeline *timeline);

#endif
