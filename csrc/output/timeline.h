/* Each change of what the glass shows, kept until the report. */
#ifndef OUTPUT_TIMELINE_H
#define OUTPUT_TIMELINE_H

#include "bench/bench.h"

typedef struct Timeline Timeline;

typedef struct {
    lcd1621_time time;
    uint8_t lit[LCD1621_SEGS];
} TimelineEntry;

/* At time 0. The bench frees it. */
Timeline *timeline_attach(Bench *bench, lcd1621_time from, lcd1621_time to, Failure *failure);

/* After the run, once. */
bool timeline_rewind(Timeline *timeline, Failure *failure);

/* The first entry is what the glass showed as the window began. False past the last. */
bool timeline_next(Timeline *timeline, TimelineEntry *entry);

#endif
