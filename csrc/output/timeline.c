#include "output/timeline.h"

#include "glass/shown.h"

#include <stdlib.h>
#include <string.h>

struct Timeline {
    const Bench *bench;
    lcd1621_time to;
    Shown shown;
    TimelineEntry latest; /* not yet among the entries, since one of the same time replaces it */
    Spool entries;
};

static void take_picture(Timeline *timeline) {
    const Shown *shown = &timeline->shown;
    if (shown->since > timeline->to)
        return;
    if (shown->since > timeline->latest.time) {
        spool_add(&timeline->entries, &timeline->latest, sizeof timeline->latest);
        timeline->latest.time = shown->since;
    }
    memcpy(timeline->latest.lit, shown->lit, sizeof shown->lit);
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    (void)before, (void)now;
    Timeline *timeline = self;
    if (shown_at_change(&timeline->shown, timeline->bench, time))
        take_picture(timeline);
}

static void on_frame(void *self, const Frame *frame) {
    Timeline *timeline = self;
    if (shown_at_frame(&timeline->shown, timeline->bench, frame))
        take_picture(timeline);
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    Timeline *timeline = self;
    if (shown_at_end(&timeline->shown, timeline->bench))
        take_picture(timeline);
    spool_add(&timeline->entries, &timeline->latest, sizeof timeline->latest);
}

static void close_timeline(void *self) {
    spool_close(&((Timeline *)self)->entries);
    free(self);
}

Timeline *timeline_attach(Bench *bench, lcd1621_time from, lcd1621_time to) {
    Timeline *timeline = malloc(sizeof *timeline);
    if (!timeline)
        return NULL;
    *timeline = (Timeline){.bench = bench, .to = to, .latest.time = from};
    Watcher watcher = {.self = timeline,
                       .change = on_change,
                       .frame = on_frame,
                       .finish = on_finish,
                       .close = close_timeline,
                       .repeats = NO_REPEATS};
    return bench_watch(bench, &watcher) ? timeline : NULL;
}

const Spool *timeline_entries(const Timeline *timeline) {
    return &timeline->entries;
}
