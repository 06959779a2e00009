#include "cli/progress.h"

#include "base/units.h"
#include "cli/signals.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

static double real_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void draw(const Progress *progress, lcd1621_time time) {
    static const char FULL[] = "##############################";
    const int width = (int)sizeof FULL - 1;
    if (time < progress->end) {
        double done = (double)time / (double)progress->end;
        fprintf(stderr, "\r[%-*.*s] %2d %%  %s of %s\033[K", width, (int)(done * width), FULL,
                (int)(done * 100), time_text(time).text, time_text(progress->end).text);
    } else {
        fprintf(stderr, "\r%s simulated\033[K", time_text(time).text);
    }
}

static void on_progress(void *self, lcd1621_time time) {
    Progress *progress = self;
    if (was_interrupted())
        bench_halt(progress->bench);
    if (!progress->draws || real_seconds() < progress->next_draw)
        return;
    draw(progress, time);
    progress->is_drawn = true;
    progress->next_draw = real_seconds() + 0.1;
}

bool progress_attach(Progress *progress, Bench *bench, lcd1621_time end) {
    *progress =
        (Progress){bench, isatty(STDERR_FILENO), .end = end, .next_draw = real_seconds() + 0.5};
    catch_signals();
    return bench_watch(bench, &(Watcher){progress, .progress = on_progress});
}

void progress_detach(Progress *progress) {
    if (progress->is_drawn)
        fputs("\r\033[K", stderr);
    bench_unwatch(progress->bench, progress);
}
