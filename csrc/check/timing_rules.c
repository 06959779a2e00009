#include "check/timing_rules.h"

#include "base/units.h"

#include <stdio.h>

/* A figure that is only typical is no promise either way, so missing it is a note. */
#define RULES(name, rank, cure)                                                                    \
    {                                                                                              \
        {name, SEVERITY_WARNING, rank, cure, NULL, false}, {                                       \
            name, SEVERITY_NOTE, rank, cure, NULL, false                                           \
        }                                                                                          \
    }

static const Rule WR_CLOCK[] =
    RULES("wr-clock", 500, "Change the delay in the driver's bit loop, or the SPI clock.");
static const Rule WR_PULSE[] =
    RULES("wr-pulse", 510, "Time both halves of each /WR clock, the high one as well as the low.");
static const Rule RD_CLOCK[] = RULES("rd-clock", 520, "Add a delay to the driver's read loop.");
static const Rule RD_PULSE[] = RULES("rd-pulse", 530, "Wait after each edge of /RD.");
static const Rule CS_HIGH[] =
    RULES("cs-high", 540, "Wait after raising /CS, before the next transfer begins.");
static const Rule DATA_SETUP[] =
    RULES("data-setup", 550, "Set DATA as /WR falls, and wait before raising /WR.");
static const Rule DATA_HOLD[] =
    RULES("data-hold", 560, "Leave DATA alone after raising /WR, until /WR falls again.");
static const Rule CS_SETUP[] =
    RULES("cs-setup", 570, "Wait after lowering /CS, before the first clock edge.");
static const Rule CS_HOLD[] =
    RULES("cs-hold", 580, "Wait after the last rising clock edge, before raising /CS.");

/* The pins do not show when the host samples, so this can only be a note. */
static const Rule DATA_DELAY = {
    .name = "data-delay",
    .severity = SEVERITY_NOTE,
    .rank = 590,
    .cure = "Sample DATA just before /RD falls again, or keep /RD low longer.",
};

static const struct {
    const char *name;
    const Rule *rules;
} LIMITS[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {"/WR period", WR_CLOCK},
    [LIMIT_WR_PERIOD_MAX] = {"/WR period", WR_CLOCK},
    [LIMIT_WR_PULSE] = {"/WR pulse", WR_PULSE},
    [LIMIT_WR_PULSE_MAX] = {"/WR pulse", WR_PULSE},
    [LIMIT_RD_PERIOD] = {"/RD period", RD_CLOCK},
    [LIMIT_RD_PULSE] = {"/RD pulse", RD_PULSE},
    [LIMIT_CS_HIGH] = {"/CS high time", CS_HIGH},
    [LIMIT_DATA_SETUP] = {"DATA set-up", DATA_SETUP},
    [LIMIT_DATA_HOLD] = {"DATA hold", DATA_HOLD},
    [LIMIT_CS_SETUP] = {"/CS set-up", CS_SETUP},
    [LIMIT_CS_HOLD] = {"/CS hold", CS_HOLD},
    [LIMIT_DATA_DELAY] = {"/RD low for tDD", &DATA_DELAY},
};

const Rule *timing_rule(LimitKind kind, bool typical) {
    return &LIMITS[kind].rules[typical && kind != LIMIT_DATA_DELAY];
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
