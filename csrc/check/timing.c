#include "check/timing.h"

#include "base/append.h"
#include "base/units.h"
#include "check/check.h"
#include "check/timing_rules.h"

#include <stdio.h>
#include <stdlib.h>

/* The time of an edge that has not come, or that no span starts from. */
#define NO_EDGE ((lcd1621_time)-1)

typedef struct {
    TimingRow row;
    lcd1621_time allowed; /* the limit, eased for rounding */
    TimingText breach;    /* empty until it is broken */

    /* A span from here to the limit's safe side is only counted: it is within the limit, and no
     * worse than one before. None is while spans may be held, or someone listens. */
    lcd1621_time harmless;
} Gauge;

/* Of one clock, within the transfer under way. */
typedef struct {
    lcd1621_time edge, rise;
} ClockEdges;

typedef struct {
    LimitKind kind;
    lcd1621_time from, to;
} Span;

enum { MOST_HELD = 64 };

struct TimingCheck {
    const Bench *bench;
    Findings *findings;
    const Board *board;
    Gauge gauges[LIMIT_KINDS];
    SpanListener *listener;
    void *listener_self;
    char basis[120]; /* empty if times are exact */

    /* Until a transfer has had its mode, it may be only pins being set up, so its spans wait. */
    bool is_holding, has_had_mode, follows_set_up;
    Span held[MOST_HELD];
    size_t held_count;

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

static lcd1621_time excess_of(const Gauge *gauge, lcd1621_time span) {
    return limit_is_maximum(gauge->row.kind) ? span - gauge->allowed : gauge->allowed - span;
}

static void judge_span(TimingCheck *check, LimitKind kind, lcd1621_time from, lcd1621_time to) {
    Gauge *gauge = &check->gauges[kind];
    if (!gauge->allowed) {
        if (!check->listener)
            gauge->harmless = limit_is_maximum(kind) ? LCD1621_NEVER : 0;
        return;
    }
    if (check->is_holding && check->held_count < MOST_HELD) {
        check->held[check->held_count++] = (Span){kind, from, to};
        return;
    }
    lcd1621_time span = to - from;
    bool is_maximum = limit_is_maximum(kind);
    bool is_worst = gauge->row.measured++ == 0 ||
                    (is_maximum ? span > gauge->row.worst : span < gauge->row.worst);
    if (is_worst)
        gauge->row.worst = span;
    if (!check->listener && check->has_had_mode)
        gauge->harmless =
            excess_of(gauge, gauge->row.worst) > 0 ? gauge->allowed : gauge->row.worst;

    lcd1621_time excess = excess_of(gauge, span);
    if (excess > check->board->sample_period)
        report_breach(check, gauge, to, is_worst);
    else if (excess > 0)
        gauge->row.too_close++;
}

static lcd1621_time none_harmless(LimitKind kind) {
    return limit_is_maximum(kind) ? -1 : LCD1621_NEVER;
}

void timing_check_listen(TimingCheck *check, SpanListener *listener, void *self) {
    check->listener = listener;
    check->listener_self = self;
    for (LimitKind kind = 0; kind < LIMIT_KINDS; kind++)
        check->gauges[kind].harmless = none_harmless(kind);
}

static OUT_OF_LINE void measure_fully(TimingCheck *check, LimitKind kind, lcd1621_time from,
                                      lcd1621_time to) {
    if (check->listener) {
        const Gauge *gauge = &check->gauges[kind];
        bool is_breach =
            gauge->allowed && excess_of(gauge, to - from) > check->board->sample_period;
        check->listener(check->listener_self, &(TimedSpan){kind, from, to, is_breach});
    }
    judge_span(check, kind, from, to);
}

/* Inlined, so that each kind is a constant: a bit of a transfer has a dozen spans. */
static ALWAYS_INLINE void measure(TimingCheck *check, LimitKind kind, lcd1621_time from,
                                  lcd1621_time to) {
    Gauge *gauge = &check->gauges[kind];
    if (from == NO_EDGE)
        return;
    if (limit_is_maximum(kind) ? to - from <= gauge->harmless : to - from >= gauge->harmless)
        gauge->row.measured++;
    else
        measure_fully(check, kind, from, to);
}

static OUT_OF_LINE void excuse(const TimingCheck *check, Span span) {
    const Gauge *gauge = &check->gauges[span.kind];
    if (check->findings && gauge->allowed && span.from != NO_EDGE &&
        excess_of(gauge, span.to - span.from) > check->board->sample_period)
        findings_leave_open(check->findings, gauge->row.rule);
}

static void release_held(TimingCheck *check, bool was_set_up) {
    check->is_holding = false;
    for (const Span *span = check->held; span < check->held + check->held_count; span++) {
        if (was_set_up)
            excuse(check, *span);
        else
            judge_span(check, span->kind, span->from, span->to);
    }
    check->held_count = 0;
}

/* The supply's own rise is in no capture, so only a simulation that starts cold is judged. */
static void judge_first_transfer(const TimingCheck *check, lcd1621_time start) {
    const Board *board = check->board;
    lcd1621_time wait = part_row(board->part)->sheet->power_on_wait;
    if (check->findings && !board->captured && !board->preset_count && start < wait)
        findings_report(check->findings, POWER_ON_WAIT, start,
                        "the first transfer begins %s after power-on; %s asks for at least %s",
                        time_text(start).text, board->part->name, time_text(wait).text);
}

static void on_bus(void *self, const BusEvent *event) {
    TimingCheck *check = self;
    if (check->has_had_mode || event->kind != BUS_MODE)
        return;
    check->has_had_mode = true;
    release_held(check, false);
    judge_first_transfer(check, event->transfer->start);
}

static OUT_OF_LINE void take_cs(TimingCheck *check, const PinEvent *edge) {
    if (edge->rose) {
        measure(check, LIMIT_CS_HOLD, check->clock_rise, edge->time);
        check->cs_rise = edge->time;
        check->follows_set_up = check->is_holding && may_be_pin_set_up(bench_transfer(check->bench),
                                                                       check->has_had_mode);
        release_held(check, check->follows_set_up);
    } else {
        check->is_holding =
            !check->has_had_mode && bench_totals(check->bench)->transfers < MOST_SET_UP_STRETCHES;
        if (check->follows_set_up)
            excuse(check, (Span){LIMIT_CS_HIGH, check->cs_rise, edge->time});
        else
            measure(check, LIMIT_CS_HIGH, check->cs_rise, edge->time);
        check->cs_fall = edge->time;
        check->data_taken_at = NO_EDGE;
    }
    check->selected = edge->fell;
    check->wr = check->rd = check->unpaused_wr = NO_EDGES;
    check->clock_rise = NO_EDGE;
}

static ALWAYS_INLINE void take_clock(TimingCheck *check, ClockEdges *clock, const PinEvent *edge) {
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

static OUT_OF_LINE void take_rd(TimingCheck *check, const PinEvent *edge) {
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
    if (check->follows_set_up && !check->selected)
        excuse(check, (Span){LIMIT_DATA_HOLD, check->data_taken_at, edge->time});
    else
        measure(check, LIMIT_DATA_HOLD, check->data_taken_at, edge->time);
    check->data_taken_at = NO_EDGE;
    check->data_change = edge->time;
}

static HOT void on_pin(void *self, const PinEvent *edge) {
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

static Gauge gauge_for(const lcd1621_part *part, double vdd, LimitKind kind) {
    BusLimit limit = bus_limit(part, vdd, kind);
    lcd1621_time slack = (lcd1621_time)((double)limit.time * LIMIT_ROUNDING + 0.5);
    return (Gauge){
        .row = {.kind = kind, .limit = limit, .rule = timing_rule(kind, limit.typical)},
        .allowed = limit_is_maximum(kind) ? limit.time + slack : limit.time - slack,
        .harmless = none_harmless(kind),
    };
}

/* A sheet that states no such limit has not accepted anything. */
static bool part_accepts(const TimingCheck *check, const lcd1621_part *part, const Rule *rule) {
    for (const Gauge *gauge = check->gauges; gauge < check->gauges + LIMIT_KINDS; gauge++) {
        if (&RULES[gauge->row.rule] != rule || !gauge->row.broken)
            continue;
        Gauge other = gauge_for(part, check->board->vdd, gauge->row.kind);
        if (!other.allowed || excess_of(&other, gauge->row.worst) > check->board->sample_period)
            return false;
    }
    return true;
}

static void name_parts_that_accept(const TimingCheck *check, Finding *finding) {
    char names[200] = "";
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        if (part == lcd1621_find_part(part->name, NULL) && part_accepts(check, part, finding->rule))
            APPEND(names, "%s%s", *names ? ", " : "", part->name);
    }
    if (*names)
        APPEND(finding->message, ". No --chip was given, and these parts accept it: %s", names);
    else
        APPEND(finding->message, ". No other part's datasheet accepts it either");
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    TimingCheck *check = self;
    release_held(check, false);
    if (!check->findings || !check->board->part_is_default)
        return;
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        Finding *finding = RULES[rule].is_of_timing ? findings_edit(check->findings, rule) : NULL;
        if (finding && finding->rule->severity == SEVERITY_WARNING)
            name_parts_that_accept(check, finding);
    }
}

TimingCheck *timing_check_attach(Bench *bench, Findings *findings) {
    TimingCheck *check = calloc(1, sizeof *check);
    if (!check)
        return NULL;
    check->bench = bench;
    check->findings = findings;
    check->board = bench_board(bench);
    for (LimitKind kind = 0; kind < LIMIT_KINDS; kind++)
        check->gauges[kind] = gauge_for(check->board->part, check->board->vdd, kind);
    check->cs_rise = check->clock_rise = check->data_change = check->data_taken_at = NO_EDGE;
    Watcher watcher = {
        .self = check, .pin = on_pin, .bus = on_bus, .finish = on_finish, .close = free};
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
