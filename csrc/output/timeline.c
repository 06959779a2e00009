#include "output/timeline.h"

#include "base/temp_file.h"
#include "glass/shown.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Timeline {
    Bench *bench;
    lcd1621_time to;
    Shown shown;
    TimelineEntry opening;
    bool gave_opening;
    FILE *entries; /* the others, of which a long run may have any number */
};

static void add_entry(Timeline *timeline) {
    TimelineEntry entry = {.time = timeline->shown.since};
    memcpy(entry.lit, timeline->shown.lit, sizeof entry.lit);
    if (entry.time <= timeline->opening.time)
        memcpy(timeline->opening.lit, entry.lit, sizeof entry.lit);
    else if (entry.time <= timeline->to)
        fwrite(&entry, sizeof entry, 1, timeline->entries);
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    (void)before, (void)now;
    Timeline *timeline = self;
    if (shown_at_change(&timeline->shown, timeline->bench, time))
        add_entry(timeline);
}

static void on_frame(void *self, const Frame *frame) {
    Timeline *timeline = self;
    if (shown_at_frame(&timeline->shown, timeline->bench, frame))
        add_entry(timeline);
}

static void close_timeline(void *self) {
    fclose(((Timeline *)self)->entries);
    free(self);
}

Timeline *timeline_attach(Bench *bench, lcd1621_time from, lcd1621_time to, Failure *failure) {
    Timeline *timeline = malloc(sizeof *timeline);
    FILE *entries = timeline ? temp_file_open() : NULL;
    if (!entries) {
        fail_temporary(failure);
        free(timeline);
        return NULL;
    }
    *timeline = (Timeline){.bench = bench, .to = to, .opening.time = from, .entries = entries};
    Watcher watcher = {
        .self = timeline, .change = on_change, .frame = on_frame, .close = close_timeline};
    if (bench_watch(bench, &watcher))
        return timeline;
    failure_set(failure, "too many outputs");
    return NULL;
}

bool timeline_rewind(Timeline *timeline, Failure *failure) {
    if (shown_at_end(&timeline->shown, timeline->bench))
        add_entry(timeline);
    return temp_file_rewind(timeline->entries, failure);
}

bool timeline_next(Timeline *timeline, TimelineEntry *entry) {
    if (timeline->gave_opening)
        return fread(entry, sizeof *entry, 1, timeline->entries) == 1;
    *entry = timeline->opening;
    timeline->gave_opening = true;
    return true;
}
