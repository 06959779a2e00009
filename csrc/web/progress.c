/* Stands in for cli/progress.c: the page draws the bar, and cancels by ending the worker. */
#include "cli/progress.h"

#include "web/host.h"

static void on_progress(void *self, lcd1621_time time) {
    const Progress *progress = self;
    if (time < progress->end)
        host_progress((double)time / (double)progress->end);
}

bool progress_attach(Progress *progress, Bench *bench, lcd1621_time end) {
    *progress = (Progress){bench, .end = end};
    return bench_watch(bench, &(Watcher){progress, .progress = on_progress});
}

void progress_detach(Progress *progress) {
    bench_unwatch(progress->bench, progress);
}
