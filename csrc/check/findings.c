#include "check/findings.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct Findings {
    const Bench *bench;
    FindingListener *listener;
    void *listener_self;
    Finding *by_rule[RULE_COUNT]; /* spares a busy bus the search by name */
    RuleSet ignored, left_open;
    unsigned lead_count;
    size_t count;
    Finding list[RULE_COUNT];
};

Findings *findings_open(const Bench *bench) {
    Findings *findings = calloc(1, sizeof *findings);
    if (findings)
        findings->bench = bench;
    return findings;
}

void findings_close(Findings *findings) {
    free(findings);
}

void findings_listen(Findings *findings, FindingListener *listener, void *self) {
    findings->listener = listener;
    findings->listener_self = self;
}

const Finding *findings_named(const Findings *findings, const char *rule_name) {
    for (size_t i = 0; i < findings->count; i++) {
        if (strcmp(findings->list[i].rule->name, rule_name) == 0)
            return &findings->list[i];
    }
    return NULL;
}

const Finding *findings_of_rule(const Findings *findings, RuleId rule) {
    const Finding *finding = findings->by_rule[rule];
    return finding && finding->rule == &RULES[rule] ? finding : NULL;
}

Finding *findings_edit(Findings *findings, RuleId rule) {
    return (Finding *)findings_of_rule(findings, rule);
}

bool findings_broke(const Findings *findings, RuleId rule) {
    return findings->by_rule[rule] != NULL;
}

void findings_withdraw(Findings *findings, RuleId rule) {
    Finding *gone = findings_edit(findings, rule);
    if (!gone)
        return;
    memmove(gone, gone + 1, (size_t)(findings->list + --findings->count - gone) * sizeof *gone);
    findings->list[findings->count] = (Finding){0};
    for (Finding **known = findings->by_rule; known < findings->by_rule + RULE_COUNT; known++) {
        if (*known && *known >= gone)
            *known = *known == gone ? NULL : *known - 1;
    }
}

void findings_lead_with(Findings *findings, Finding *cause) {
    if (!cause->lead)
        cause->lead = ++findings->lead_count;
    cause->cause = NULL;
}

void findings_leave_open(Findings *findings, RuleId rule) {
    findings->left_open.has[rule] = true;
}

bool findings_is_left_open(const Findings *findings, const char *rule_name) {
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        if (findings->left_open.has[rule] && strcmp(RULES[rule].name, rule_name) == 0)
            return true;
    }
    return false;
}

void findings_ignore(Findings *findings, const RuleSet *rules) {
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        findings->ignored.has[rule] |= rules->has[rule];
        if (rules->has[rule] && findings->by_rule[rule])
            findings->by_rule[rule]->is_ignored = true;
    }
}

size_t findings_trouble_count(const Findings *findings) {
    size_t count = 0;
    for (size_t i = 0; i < findings->count; i++)
        count += is_warning_or_worse(&findings->list[i]);
    return count;
}

static Finding *find_or_add(Findings *findings, RuleId rule) {
    Finding **known = &findings->by_rule[rule];
    if (!*known)
        *known = (Finding *)findings_named(findings, RULES[rule].name);
    if (!*known)
        *known = &findings->list[findings->count++];
    return *known;
}

static Finding *count_breach(Findings *findings, RuleId rule, Moment moment, const char *format,
                             va_list arguments) {
    Finding *finding = find_or_add(findings, rule);
    if (finding->count++ == 0 || RULES[rule].severity > finding->rule->severity) {
        finding->rule = &RULES[rule];
        finding->is_ignored = findings->ignored.has[rule];
        finding->first = moment.time;
        finding->transfer = moment.transfer;
        vsnprintf(finding->message, sizeof finding->message, format, arguments);
    }
    if (findings->listener)
        findings->listener(findings->listener_self, moment.time, finding);
    return finding;
}

Finding *findings_report(Findings *findings, RuleId rule, lcd1621_time time, const char *format,
                         ...) {
    Moment moment = {time, bench_totals(findings->bench)->transfers};
    va_list arguments;
    va_start(arguments, format);
    Finding *finding = count_breach(findings, rule, moment, format, arguments);
    va_end(arguments);
    return finding;
}

Finding *findings_report_at(Findings *findings, RuleId rule, Moment moment, const char *format,
                            ...) {
    va_list arguments;
    va_start(arguments, format);
    Finding *finding = count_breach(findings, rule, moment, format, arguments);
    va_end(arguments);
    return finding;
}

static Severity listed_as(const Rule *rule) {
    return rule->explains_blank ? SEVERITY_WARNING : rule->severity;
}

static bool outranks(const Finding *one, const Finding *other) {
    if (one->is_ignored != other->is_ignored)
        return other->is_ignored;
    if (one->lead != other->lead)
        return one->lead && (!other->lead || one->lead < other->lead);
    if (listed_as(one->rule) != listed_as(other->rule))
        return listed_as(one->rule) > listed_as(other->rule);
    return one->rule->rank != other->rule->rank ? one->rule->rank < other->rule->rank : one < other;
}

static bool comes_before(const Finding *one, const Finding *other) {
    const Finding *root = one->cause ? one->cause : one,
                  *other_root = other->cause ? other->cause : other;
    if (root != other_root)
        return outranks(root, other_root);
    if (!one->cause || !other->cause)
        return !one->cause && other->cause;
    return outranks(one, other);
}

const Finding *findings_at(const Findings *findings, size_t index) {
    for (size_t i = 0; i < findings->count; i++) {
        size_t place = 0;
        for (size_t j = 0; j < findings->count; j++)
            place += comes_before(&findings->list[j], &findings->list[i]);
        if (place == index)
            return &findings->list[i];
    }
    return NULL;
}
