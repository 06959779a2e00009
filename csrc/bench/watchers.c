#include "bench/watchers.h"

bool watchers_add(Watchers *watchers, const Watcher *watcher) {
    if (watchers->count < MOST_WATCHERS) {
        watchers->list[watchers->count++] = *watcher;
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
}

lcd1621_time watchers_horizon(const Watchers *watchers, lcd1621_time now, lcd1621_time limit) {
    for (size_t i = 0; i < watchers->count; i++) {
        const Watcher *watcher = &watchers->list[i];
        if (!watcher->change && !watcher->frame)
            continue;
        if (!watcher->repeats.may_be_left_out)
            return now;
        if (now <= watcher->repeats.to && watcher->repeats.from < limit)
            limit = watcher->repeats.from;
    }
    return limit > now ? limit : now;
}

void watchers_close(Watchers *watchers) {
    while (watchers->count) {
        const Watcher *last = &watchers->list[--watchers->count];
        if (last->close)
            last->close(last->self);
    }
}
