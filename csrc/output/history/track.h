/* One thing's values over time, each holding until the next, and a cut of them that fits a page. */
#ifndef HISTORY_TRACK_H
#define HISTORY_TRACK_H

#include "base/spool.h"
#include "lcd1621/types.h"

enum { TRACK_VALUE_LIMIT = 320, TRACK_MOST_ANCHORS = 64 };

/* All zero but `value_size` is an empty one. */
typedef struct {
    size_t value_size;
    uint64_t count;
    lcd1621_time latest;
    bool has_value;
    uint8_t value[TRACK_VALUE_LIMIT]; /* the latest */
    Spool records;
} Track;

/* A time before the latest counts as the latest. */
void track_add(Track *track, lcd1621_time time, const void *value);

/* Likewise, unless the value holds already. */
void track_set(Track *track, lcd1621_time time, const void *value);

/* From `time` to the next value nothing is known. */
void track_break(Track *track, lcd1621_time time);

/* What to keep of a track. */
typedef struct {
    lcd1621_time from, to;
    lcd1621_time anchors[TRACK_MOST_ANCHORS]; /* in rising order; each keeps its surroundings */
    size_t anchor_count;
    uint64_t most;   /* values */
    bool is_sampled; /* half of them are spread evenly, so that a plot shows the whole run */
} Cut;

/* A null `value` begins a stretch of which nothing is kept. */
typedef void TrackVisitor(void *self, lcd1621_time time, const void *value);

/* Visits the kept values in order. Returns whether some in the window were left out. */
bool track_visit(const Track *track, const Cut *cut, TrackVisitor *visit, void *self);

#endif
