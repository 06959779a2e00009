/* The findings of a bench: one for each rule, with its repeats counted. */
#include "bench/inside.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const Finding *bench_finding_named(const Bench *bench, const char *rule_name) {
    for (size_t i = 0; i < bench->finding_count; i++) {
        const char *name = bench->findings[i].rule->name;
        if (name == rule_name || strcmp(name, rule_name) == 0)
            return &bench->findings[i];
    }
    return NULL;
}

size_t bench_trouble_count(const Bench *bench) {
    size_t count = 0;
    for (size_t i = 0; i < bench->finding_count; i++)
        count += is_warning_or_worse(&bench->findings[i]);
    return count;
}

Finding *bench_report(Bench *bench, const Rule *rule, lcd1621_time time, const char *format, ...) {
    Finding *finding = (Finding *)bench_finding_named(bench, rule->name);
    if (!finding) {
        assert(bench->finding_count < MOST_FINDINGS); /* there are fewer rules */
        finding = &bench->findings[bench->finding_count++];
    }
    if (finding->count++ == 0 || rule->severity > finding->rule->severity) {
        finding->rule = rule;
        finding->first = time;
        finding->transfer = bench->totals.transfers;
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(finding->message, sizeof finding->message, format, arguments);
        va_end(arguments);
    }
    NOTIFY(&bench->watchers, finding, time, finding);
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

const Finding *bench_finding_at(const Bench *bench, size_t index) {
    for (size_t i = 0; i < bench->finding_count; i++) {
        size_t place = 0;
        for (size_t j = 0; j < bench->finding_count; j++)
            place += comes_before(&bench->findings[j], &bench->findings[i]);
        if (place == index)
            return &bench->findings[i];
    }
    return NULL;
}
