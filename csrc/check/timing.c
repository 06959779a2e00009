#include "check/timing.h"

#include "base/append.h"
#include "check/timing_rules.h"

#include <stdio.h>
#include <stdlib.h>

/* The time of an edge that has not come, or that no span starts from. */
#define NO_EDGE ((lcd1621_time)-1)

typedef struct {
    TimingRow row;
    lcd1621_time allowed; /* the limit, eased for rounding */
    TimingText breach;    /* empty until it is broken */
} Gauge;

/* Of one clock, within the transfer under way. */
typedef struct {
    lcd1621_time edge, rise;
} ClockEdges;

struct TimingCheck {
    const Bench *bench;
    Findings *findings;
    const Board *board;
    Gauge gauges[LIMIT_KINDS];
    char basis[120]; /* empty if times are exact */

    bool selected; /* false in a transfer that began before time 0 */
    ClockEdges wr, rd;
    ClockEdges unpaused_wr;     /* forgotten at each /RD clock, for which /WR has to wait */
    lcd1621_time cs_rise;       /* the last */
    lcd1621_time cs_fall;       /* until the first clock edge */
    lcd1621_time clock_rise;    /* the last, of either clock */
    lcd1621_time data_change;   /* until the next rising /WR */
    lcd1621_time data_taken_at; /* until DATA changes */
};

static const ClockEdges NO_EDGES = {NO_EDGE, NO_EDGE};

/* A clock that is both too fast and too slow breaks one rule, whose message names both. */
static void reword(const TimingCheck *check, Finding *finding) {
    *finding->message = '\0';
    for (const Gauge *gauge = check->gauges; gauge < check->gauges + LIMIT_KINDS; gauge++) {
        if (&RULES[gauge->row.rule] == finding->rule && gauge->row.broken)
            APPEND(finding->message, "%s%s", *finding->message ? ". " : "", gauge->breach.text);
    }
    if (*check->basis)
        APPEND(finding->message, ". The host's times are estimated: %s", check->basis);
}

void timing_check_set_basis(TimingCheck *check, const char *basis) {
    snprintf(check->basis, sizeof check->basis, "%s", basis ? basis : "");
    /* Masked after the cut, which may split a character. */
    Failure safe = printable_text(check->basis);
    snprintf(check->basis, sizeof check->basis, "%.*s", (int)sizeof check->basis - 1, safe.text);
}

static void report_breach(TimingCheck *check, Gauge *gauge, lcd1621_time time, bool is_worst) {
    if (gauge->row.broken++ == 0)
        gauge->row.first_broken = time;
    if (is_worst)
        gauge->breach = breach_text(&gauge->row, check->board);
    if (!check->findings)
        return;
    Finding *finding =
        findings_report(check->findings, gauge->row.rule, time, "%s", gauge->breach.text);
    if (is_worst)
        reword(check, finding);
}

static inline void measure(TimingCheck *check, LimitKind kind, lcd1621_time from, lcd1621_time to) {
    Gauge *gauge = &check->gauges[kind];
    if (!gauge->allowed || from == NO_EDGE)
        return;
    lcd1621_time span = to - from;
    bool is_maximum = limit_is_maximum(kind);
    bool is_worst = gauge->row.measured++ == 0 ||
                    (is_maximum ? span > gauge->row.worst : span < gauge->row.worst);
    if (is_worst)
        gauge->row.worst = span;

    lcd1621_time excess = is_maximum ? span - gauge->allowed : gauge->allowed - span;
    if (excess > check->board->sample_period)
        report_breach(check, gauge, to, is_worst);
    else if (excess > 0)
        gauge->row.too_close++;
}

static void take_cs(TimingCheck *check, const PinEvent *edge) {
    if (edge->rose) {
        measure(check, LIMIT_CS_HOLD, check->clock_rise, edge->time);
        check->cs_rise = edge->time;
    } else {
        measure(check, LIMIT_CS_HIGH, check->cs_rise, edge->time);
        check->cs_fall = edge->time;
        check->data_taken_at = NO_EDGE;
    }
    check->selected = edge->fell;
    check->wr = check->rd = check->unpaused_wr = NO_EDGES;
    check->clock_rise = NO_EDGE;
}

static void take_clock(TimingCheck *check, ClockEdges *clock, const PinEvent *edge) {
    measure(check, LIMIT_CS_SETUP, check->cs_fall, edge->time);
    check->cs_fall = NO_EDGE;
    clock->edge = edge->time;
    if (edge->rose)
        clock->rise = check->clock_rise = edge->time;
}

static void take_wr(TimingCheck *check, const PinEvent *edge) {
    measure(check, LIMIT_WR_PULSE, check->wr.edge, edge->time);
    measure(check, LIMIT_WR_PULSE_MAX, check->unpaused_wr.edge, edge->time);
    check->unpaused_wr.edge = edge->time;
    if (edge->rose) {
        measure(check, LIMIT_WR_PERIOD, check->wr.rise, edge->time);
        measure(check, LIMIT_WR_PERIOD_MAX, check->unpaused_wr.rise, edge->time);
        measure(check, LIMIT_DATA_SETUP, check->data_change, edge->time);
        check->data_change = NO_EDGE;
        check->data_taken_at = check->unpaused_wr.rise = edge->time;
    }
    take_clock(check, &check->wr, edge);
}

static void take_rd(TimingCheck *check, const PinEvent *edge) {
    measure(check, LIMIT_RD_PULSE, check->rd.edge, edge->time);
    if (edge->rose) {
        measure(check, LIMIT_RD_PERIOD, check->rd.rise, edge->time);
        if (bench_state(check->bench)->data != LCD1621_RELEASED)
            measure(check, LIMIT_DATA_DELAY, check->rd.edge, edge->time);
    } else if (check->board->captured) {
        check->data_taken_at = NO_EDGE; /* the next change on the wire may be the chip's */
    }
    check->unpaused_wr = NO_EDGES;
    take_clock(check, &check->rd, edge);
}

static void take_data(TimingCheck *check, const PinEvent *edge) {
    measure(check, LIMIT_DATA_HOLD, check->data_taken_at, edge->time);
    check->data_taken_at = NO_EDGE;
    check->data_change = edge->time;
}

static void on_pin(void *self, const PinEvent *edge) {
    TimingCheck *check = self;
    if (!edge->rose && !edge->fell)
        return;
    if (edge->pin == LCD1621_DATA)
        take_data(check, edge);
    else if (edge->pin == LCD1621_CS)
        take_cs(check, edge);
    else if (check->selected && edge->pin == LCD1621_WR)
        take_wr(check, edge);
    else if (check->selected)
        take_rd(check, edge);
}

static Gauge gauge_for(const Board *board, LimitKind kind) {
    BusLimit limit = bus_limit(board->part, board->vdd, kind);
    lcd1621_time slack = (lcd1621_time)((double)limit.time * LIMIT_ROUNDING + 0.5);
    return (Gauge){
        .row = {.kind = kind, .limit = limit, .rule = timing_rule(kind, limit.typical)},
        .allowed = limit_is_maximum(kind) ? limit.time + slack : limit.time - slack,
    };
}

TimingCheck *timing_check_attach(Bench *bench, Findings *findings) {
    TimingCheck *check = calloc(1, sizeof *check);
    if (!check)
        return NULL;
    check->bench = bench;
    check->findings = findings;
    check->board = bench_board(bench);
    for (LimitKind kind = 0; kind < LIMIT_KINDS; kind++)
        check->gauges[kind] = gauge_for(check->board, kind);
    check->cs_rise = check->clock_rise = check->data_change = check->data_taken_at = NO_EDGE;
    Watcher watcher = {.self = check, .pin = on_pin, .close = free};
    return bench_watch(bench, &watcher) ? check : NULL;
}

const TimingRow *timing_row_at(const TimingCheck *check, size_t index) {
    for (const Gauge *gauge = check->gauges; gauge < check->gauges + LIMIT_KINDS; gauge++) {
        if (gauge->allowed && index-- == 0)
            return &gauge->row;
    }
    return NULL;
}

const Board *timing_board(const TimingCheck *check) {
    return check->board;
}

lcd1621_time timing_margin(const TimingRow *row) {
    lcd1621_time above = row->worst - row->limit.time;
    return limit_is_maximum(row->kind) ? -above : above;
}
