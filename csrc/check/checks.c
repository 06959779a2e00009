#include "check/checks.h"

#include "check/check.h"

#include <stdlib.h>

/* Those that need the times of a real run. The protocol's checks come last, and build on them. */
static CheckAttacher *const CHECKS[] = {
    wire_faults_attach,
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

bool protocol_checks_attach(Bench *bench, Findings *findings, const Glass *glass) {
    return framing_attach(bench, findings) && command_use_attach(bench, findings) &&
           blank_display_attach(bench, findings, glass);
}

bool checks_attach(Bench *bench, Findings *findings, const Glass *glass) {
    for (size_t i = 0; i < COUNT_OF(CHECKS); i++) {
        if (!CHECKS[i](bench, findings))
            return false;
    }
    if (bench_board(bench)->captured && !answers_attach(bench, findings, NULL))
        return false;
    return protocol_checks_attach(bench, findings, glass);
}
