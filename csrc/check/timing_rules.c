#include "check/timing_rules.h"

#include "base/units.h"

#include <stdio.h>

static const struct {
    const char *name;
    RuleId rule, if_typical;
} LIMITS[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {"/WR period", WR_CLOCK, WR_CLOCK_TYPICAL},
    [LIMIT_WR_PERIOD_MAX] = {"/WR period", WR_CLOCK, WR_CLOCK_TYPICAL},
    [LIMIT_WR_PULSE] = {"/WR pulse", WR_PULSE, WR_PULSE_TYPICAL},
    [LIMIT_WR_PULSE_MAX] = {"/WR pulse", WR_PULSE, WR_PULSE_TYPICAL},
    [LIMIT_RD_PERIOD] = {"/RD period", RD_CLOCK, RD_CLOCK_TYPICAL},
    [LIMIT_RD_PULSE] = {"/RD pulse", RD_PULSE, RD_PULSE_TYPICAL},
    [LIMIT_CS_HIGH] = {"/CS high time", CS_HIGH, CS_HIGH_TYPICAL},
    [LIMIT_DATA_SETUP] = {"DATA set-up", DATA_SETUP, DATA_SETUP_TYPICAL},
    [LIMIT_DATA_HOLD] = {"DATA hold", DATA_HOLD, DATA_HOLD_TYPICAL},
    [LIMIT_CS_SETUP] = {"/CS set-up", CS_SETUP, CS_SETUP_TYPICAL},
    [LIMIT_CS_HOLD] = {"/CS hold", CS_HOLD, CS_HOLD_TYPICAL},
    [LIMIT_DATA_DELAY] = {"/RD low for tDD", DATA_DELAY, DATA_DELAY},
};

RuleId timing_rule(LimitKind kind, bool typical) {
    return typical ? LIMITS[kind].if_typical : LIMITS[kind].rule;
}

const char *limit_name(LimitKind kind) {
    return LIMITS[kind].name;
}

typedef struct {
    char text[2 * sizeof(UnitText) + 4];
} SpanText;

/* The datasheets give clocks as frequencies. */
static SpanText span_text(LimitKind kind, lcd1621_time span) {
    SpanText out;
    bool is_period =
        kind == LIMIT_WR_PERIOD || kind == LIMIT_WR_PERIOD_MAX || kind == LIMIT_RD_PERIOD;
    if (is_period && span > 0)
        snprintf(out.text, sizeof out.text, "%s (%s)", time_text(span).text,
                 frequency_text(1 / seconds_of(span)).text);
    else
        snprintf(out.text, sizeof out.text, "%s", time_text(span).text);
    return out;
}

TimingText limit_text(LimitKind kind, BusLimit limit) {
    TimingText out;
    const char *bound = limit_is_maximum(kind) ? "<= " : ">= ";
    snprintf(out.text, sizeof out.text, "%s%s%s", limit.typical ? "" : bound,
             span_text(kind, limit.time).text, limit.typical ? " typ" : "");
    return out;
}

TimingText breach_text(const TimingRow *row, const Board *board) {
    TimingText out;
    SpanText worst = span_text(row->kind, row->worst);
    SpanText limit = span_text(row->kind, row->limit.time);
    bool too_long = limit_is_maximum(row->kind);
    unsigned volts = bus_limit_volts(board->vdd);
    const char *demand = too_long ? "allows at most" : "asks for at least";
    if (row->kind == LIMIT_DATA_DELAY)
        snprintf(out.text, sizeof out.text,
                 "/RD was low for only %.20s, and %.16s may take %.20s at %u V to drive DATA: a "
                 "host that samples as /RD rises reads too early",
                 worst.text, board->part->name, limit.text, volts);
    else
        snprintf(out.text, sizeof out.text, "%.20s was as %s as %.40s; %.16s %s %.40s at %u V",
                 limit_name(row->kind), too_long ? "long" : "short", worst.text, board->part->name,
                 row->limit.typical ? "typically takes" : demand, limit.text, volts);
    return out;
}
