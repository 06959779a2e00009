/* A finished simulation, and its report as text or JSON. */
#ifndef CLI_OUTCOME_H
#define CLI_OUTCOME_H

#include "cli/bus_log.h"
#include "cli/outputs.h"
#include "cli/report.h"

enum { OUTCOME_MAX_SECTIONS = 8, OUTCOME_MAX_FAILURES = 20 };

typedef struct {
    Bench *bench;
    const char *input;
    BusLog log;
    Outputs *outputs;
    ReportSection source_sections[OUTCOME_MAX_SECTIONS];
    size_t source_section_count;
    ReportSection timing;
    Failure failures[OUTCOME_MAX_FAILURES]; /* the first few */
    uint64_t failure_count;
    uint64_t expectations;
    bool seeks_findings;
} Outcome;

static inline bool outcome_passed(const Outcome *outcome) {
    return !outcome->failure_count && !bench_totals(outcome->bench)->mismatches;
}

/* If `brief`, only what failed and the verdict line. */
void outcome_print_text(const Outcome *outcome, bool brief);
void outcome_print_json(const Outcome *outcome);

#endif
