#include "check/last_shown.h"

#include <string.h>

static void take_picture(LastShown *last) {
    if (!dots_are_any(last->now.lit)) {
        last->until = last->now.since;
        return;
    }
    last->exists = true;
    memcpy(last->lit, last->now.lit, sizeof last->lit);
}

static void on_bus(void *self, const BusEvent *event) {
    LastShown *last = self;
    if (event->kind == BUS_COMMAND && shown_at_change(&last->now, last->bench, event->time))
        take_picture(last);
}

static void on_frame(void *self, const Frame *frame) {
    LastShown *last = self;
    if (shown_at_frame(&last->now, last->bench, frame))
        take_picture(last);
}

bool last_shown_attach(LastShown *last, Bench *bench) {
    last->bench = bench;
    return bench_watch(bench,
                       &(Watcher){last, .bus = on_bus, .frame = on_frame, .repeats = NO_REPEATS});
}
