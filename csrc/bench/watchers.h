/* The list of a bench's watchers. */
#ifndef BENCH_WATCHERS_H
#define BENCH_WATCHERS_H

#include "bench/events.h"

#include <stddef.h>

enum { MOST_WATCHERS = 40 };

typedef const Watcher *WatcherList[MOST_WATCHERS + 1]; /* ended by null */

typedef struct {
    Watcher list[MOST_WATCHERS];
    size_t count;

    /* Those that have each callback, so that an event costs nothing for the others. */
    struct {
        WatcherList change, pin, bus, frame, mismatch, diverged, progress, finish;
    } having;
} Watchers;

/* Calls one callback of every watcher that has it. */
#define NOTIFY(watchers, callback, ...)                                                            \
    for (const Watcher *const *each = (watchers)->having.callback; *each; each++)                  \
    (*each)->callback((*each)->self, __VA_ARGS__)

bool watchers_add(Watchers *watchers, const Watcher *watcher);
void watchers_remove(Watchers *watchers, const void *self);

/* How far from `now`, up to `limit`, all of them can do without repeats. */
lcd1621_time watchers_horizon(const Watchers *watchers, lcd1621_time last_edge, lcd1621_time now,
                              lcd1621_time limit);

void watchers_close(Watchers *watchers);

#endif
