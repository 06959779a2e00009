#include "check/diagnosis.h"

#include "check/checks.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *diagnosis_add_part(Bench *bench, Watcher watcher, size_t size) {
    Part *part = calloc(1, size);
    if (!part)
        return NULL;
    *part = (Part){bench, bench_board(bench)};
    watcher.self = part;
    watcher.close = free;
    return bench_watch(bench, &watcher) ? part : NULL;
}

Finding *report_at(Bench *bench, const Rule *rule, Moment moment, const char *format, ...) {
    char message[sizeof((Finding *)NULL)->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    Finding *finding = bench_report(bench, rule, moment.time, "%s", message);
    if (finding->count == 1)
        finding->transfer = moment.transfer;
    return finding;
}

bool part_states_empty_ram(const lcd1621_part *part) {
    return strcmp(part->name, "cs1621b") == 0 || strcmp(part->name, "bm1621") == 0;
}

bool diagnosis_attach(Bench *bench) {
    return framing_attach(bench) && command_use_attach(bench) && wire_faults_attach(bench) &&
           blank_display_attach(bench) &&
           (!bench_board(bench)->captured || answers_attach(bench, NULL));
}
