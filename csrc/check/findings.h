/* What the checks found in one run: a finding for each rule's name, with its repeats counted. */
#ifndef CHECK_FINDINGS_H
#define CHECK_FINDINGS_H

#include "bench/bench.h"
#include "check/rules.h"

typedef struct Finding Finding;

struct Finding {
    const Rule *rule;
    uint64_t count;
    lcd1621_time first;
    uint64_t transfer; /* the number of the latest transfer at that time; 0 if none */
    char message[512];
    bool is_ignored;

    /* From the diagnosis. */
    unsigned lead;        /* its place among the causes, from 1; 0 if it is not one */
    const Finding *cause; /* of which this is a symptom, or null */
    bool is_inferred;     /* by experiment alone, which a glass may have helped */
    bool is_mended;
    uint8_t mended[LCD1621_SEGS]; /* what the glass shows once it is cured */
};

/* What comes of a broken recording is no fault of the host's, and has no cure there. */
static inline bool is_artefact(const Finding *finding) {
    return finding->cause && finding->cause->rule->spoils_recording;
}

static inline Severity finding_severity(const Finding *finding) {
    return is_artefact(finding) ? SEVERITY_NOTE : finding->rule->severity;
}

/* May be null. */
static inline const char *finding_cure(const Finding *finding) {
    return is_artefact(finding) ? NULL : finding->rule->cure;
}

/* What --strict fails on. */
static inline bool is_warning_or_worse(const Finding *finding) {
    return finding_severity(finding) >= SEVERITY_WARNING && !finding->is_ignored;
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

/* Says that the rule's letter was broken and no finding is due, or the reverse. Stored vectors may
 * expect either, so both expectations hold. */
void findings_leave_open(Findings *findings, RuleId rule);
bool findings_is_left_open(const Findings *findings, const char *rule_name);

/* Findings of these rules, made or still to come, are listed last and fail nothing. */
void findings_ignore(Findings *findings, const RuleSet *rules);

/* For the diagnosis. Null unless the finding of that name has this very rule. */
Finding *findings_edit(Findings *findings, RuleId rule);

/* For a guess that an experiment has refuted, before any cause is named. It moves the others. */
void findings_withdraw(Findings *findings, RuleId rule);

/* Lists it before all but the causes that were named earlier. */
void findings_lead_with(Findings *findings, Finding *cause);

/* One listener at a time hears of each breach, repeats too. Null stops it. */
typedef void FindingListener(void *self, lcd1621_time time, const Finding *finding);
void findings_listen(Findings *findings, FindingListener *listener, void *self);

/* The likeliest cause of trouble first, and each cause followed by its symptoms. Null past the
 * last. */
const Finding *findings_at(const Findings *findings, size_t index);

/* Null if there is none. */
const Finding *findings_named(const Findings *findings, const char *rule_name);
const Finding *findings_of_rule(const Findings *findings, RuleId rule);

/* Whether it was broken, even if another rule of its name gave the finding. */
bool findings_broke(const Findings *findings, RuleId rule);

/* How many are warnings or worse. */
size_t findings_trouble_count(const Findings *findings);

#endif
