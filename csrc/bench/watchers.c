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

bool watchers_need_every_change(const Watchers *watchers) {
    for (size_t i = 0; i < watchers->count; i++) {
        if (watchers->list[i].needs_every_change)
            return true;
    }
    return false;
}

void watchers_close(Watchers *watchers) {
    while (watchers->count) {
        const Watcher *last = &watchers->list[--watchers->count];
        if (last->close)
            last->close(last->self);
    }
}
