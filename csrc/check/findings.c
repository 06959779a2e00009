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

static bool comes_before(const Finding *one, const Finding *other) {
    if (listed_as(one->rule) != listed_as(other->rule))
        return listed_as(one->rule) > listed_as(other->rule);
    return one->rule->rank != other->rule->rank ? one->rule->rank < other->rule->rank : one < other;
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
