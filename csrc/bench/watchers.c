#include "bench/watchers.h"

#include <string.h>

static void enlist(WatcherList list, const Watcher *watcher, bool has_callback) {
    while (*list)
        list++;
    *list = has_callback ? watcher : NULL;
}

static void enlist_by_callback(Watchers *watchers, const Watcher *watcher) {
    enlist(watchers->having.change, watcher, watcher->change);
    enlist(watchers->having.pin, watcher, watcher->pin);
    enlist(watchers->having.bus, watcher, watcher->bus);
    enlist(watchers->having.frame, watcher, watcher->frame);
    enlist(watchers->having.mismatch, watcher, watcher->mismatch);
    enlist(watchers->having.diverged, watcher, watcher->diverged);
    enlist(watchers->having.progress, watcher, watcher->progress);
    enlist(watchers->having.finish, watcher, watcher->finish);
}

bool watchers_add(Watchers *watchers, const Watcher *watcher) {
    if (watchers->count < MOST_WATCHERS) {
        watchers->list[watchers->count] = *watcher;
        enlist_by_callback(watchers, &watchers->list[watchers->count++]);
        return true;
    }
    if (watcher->close)
        watcher->close(watcher->self);
    return false;
}

void watchers_remove(Watchers *watchers, const void *self) {
    size_t kept = 0;
    for (size_t i = 0; i < watchers->count; i++) {
        if (watchers->list[i].self != self)
            watchers->list[kept++] = watchers->list[i];
    }
    watchers->count = kept;
    memset(&watchers->having, 0, sizeof watchers->having);
    for (size_t i = 0; i < kept; i++)
        enlist_by_callback(watchers, &watchers->list[i]);
}

lcd1621_time watchers_horizon(const Watchers *watchers, lcd1621_time last_edge, lcd1621_time now,
                              lcd1621_time limit) {
    for (size_t i = 0; i < watchers->count; i++) {
        const Watcher *watcher = &watchers->list[i];
        if (!watcher->change && !watcher->frame)
            continue;
        if (!watcher->repeats.may_be_left_out || now - last_edge <= watcher->repeats.after_edge)
            return now;
        if (now <= watcher->repeats.to && watcher->repeats.from < limit)
            limit = watcher->repeats.from;
    }
    return limit > now ? limit : now;
}

void watchers_close(Watchers *watchers) {
    memset(&watchers->having, 0, sizeof watchers->having);
    while (watchers->count) {
        const Watcher *last = &watchers->list[--watchers->count];
        if (last->close)
            last->close(last->self);
    }
}
