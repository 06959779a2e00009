/* What the checks found in one run: a finding for each rule's name, with its repeats counted. */
#ifndef CHECK_FINDINGS_H
#define CHECK_FINDINGS_H

#include "bench/bench.h"
#include "check/rules.h"

typedef struct {
    const Rule *rule;
    uint64_t count;
    lcd1621_time first;
    uint64_t transfer; /* the number of the latest transfer at that time; 0 if none */
    char message[400];
} Finding;

/* What --strict fails on. */
static inline bool is_warning_or_worse(const Finding *finding) {
    return finding->rule->severity >= SEVERITY_WARNING;
}

/* When something happened that is judged only later. Transfer 0 is "never". */
typedef struct {
    lcd1621_time time;
    uint64_t transfer;
} Moment;

#define AT_START ((Moment){0, 0})

static inline Moment moment_of(const BusEvent *event) {
    return (Moment){event->time, event->transfer->number};
}

typedef struct Findings Findings;

/* Borrows the bench, for the numbers of its transfers. Null if memory runs out. */
Findings *findings_open(const Bench *bench);
void findings_close(Findings *findings);

/* Counts one breach. A finding keeps the first message of its worst severity. The caller may reword
 * the one that is returned. */
Finding *findings_report(Findings *findings, RuleId rule, lcd1621_time time, const char *format,
                         ...) PRINTF_LIKE(4);
Finding *findings_report_at(Findings *findings, RuleId rule, Moment moment, const char *format, ...)
    PRINTF_LIKE(4);

/* One listener at a time hears of each breach, repeats too. Null stops it. */
typedef void FindingListener(void *self, lcd1621_time time, const Finding *finding);
void findings_listen(Findings *findings, FindingListener *listener, void *self);

/* The likeliest cause of trouble first. Null past the last. */
const Finding *findings_at(const Findings *findings, size_t index);

/* Null if there is none. */
const Finding *findings_named(const Findings *findings, const char *rule_name);
const Finding *findings_of_rule(const Findings *findings, RuleId rule);

/* How many are warnings or worse. */
size_t findings_trouble_count(const Findings *findings);

#endif
