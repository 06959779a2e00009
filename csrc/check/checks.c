#include "check/checks.h"

#include "check/check.h"

#include <stdlib.h>

/* At the end of a run, each can build on the findings of those before it. */
static CheckAttacher *const CHECKS[] = {
    framing_attach,
    command_use_attach,
    wire_faults_attach,
    blank_display_attach,
};

void *check_add(Bench *bench, Findings *findings, Watcher watcher, size_t size) {
    Check *check = calloc(1, size);
    if (!check)
        return NULL;
    *check = (Check){bench, bench_board(bench), findings};
    watcher.self = check;
    watcher.close = free;
    return bench_watch(bench, &watcher) ? check : NULL;
}

bool checks_attach(Bench *bench, Findings *findings, const Glass *glass) {
    for (size_t i = 0; i < COUNT_OF(CHECKS); i++) {
        if (!CHECKS[i](bench, findings))
            return false;
    }
    if (bench_board(bench)->captured && !answers_attach(bench, findings, NULL))
        return false;
    return glass ? reversed_nibbles_attach(bench, findings, glass) : true;
}
