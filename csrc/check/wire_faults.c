#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "check/check.h"

#include <inttypes.h>

/* A glitch is short in itself, or lasts one sample, and is much shorter than the bus's pulses. */
static const lcd1621_time GLITCH_WIDTH = 300 * LCD1621_NS;
enum { GLITCH_RATIO = 4 };

typedef struct {
    lcd1621_time last_edge; /* -1 before the first of a transfer */
    lcd1621_time usual[2];  /* a running median of the pulses' widths, by level; 0 before any */
    lcd1621_time first_start[2]; /* of the first pulse while it is the only one, or else -1 */
} Clock;

typedef struct {
    Check check;
    bool is_selected, is_skipping;
    bool has_empty_pulse; /* the times were rounded, so widths and meeting edges say nothing */
    uint64_t skipped_clocks, skipped_wr_edges, races;
    Moment first_race;
    Clock wr, rd;
    lcd1621_time glitch_width, last_cs_edge, last_data_edge;
    lcd1621_time contention_start; /* -1 while there is none */
} Wires;

static void judge_width(const Wires *wires, lcd1621_pin pin, bool is_high, lcd1621_time start,
                        lcd1621_time width, lcd1621_time usual) {
    RuleId rule = wires->check.board->captured ? GLITCH : HOST_GLITCH;
    if (width <= wires->glitch_width && width <= usual / GLITCH_RATIO && !wires->has_empty_pulse)
        findings_report(wires->check.findings, rule, start,
                        "a glitch: %s is %s for only %s, which %s", pin_name(pin),
                        is_high ? "high" : "low", time_text(width).text,
                        pin != LCD1621_CS ? "counts as a clock"
                        : is_high         ? "ends the transfer"
                                          : "counts as a transfer");
}

static void take_clock_edge(Wires *wires, Clock *clock, const PinEvent *edge) {
    lcd1621_time start = clock->last_edge, width = edge->time - start;
    bool was_high = edge->fell;
    lcd1621_time *usual = &clock->usual[was_high], *first_start = &clock->first_start[was_high];
    clock->last_edge = edge->time;
    wires->has_empty_pulse |= start >= 0 && width == 0 && wires->check.board->captured;
    if (start < 0 || width == 0)
        return;
    if (!*usual) {
        *usual = width;
        *first_start = start;
        return;
    }
    if (*first_start >= 0) {
        judge_width(wires, edge->pin, was_high, *first_start, *usual, width);
        *first_start = -1;
        if (*usual / 2 > width && width > wires->glitch_width)
            *usual = width;
    }
    if (width <= wires->glitch_width)
        judge_width(wires, edge->pin, was_high, start, width, *usual);
    *usual += width > *usual ? *usual / 8 : -(*usual / 8);
}

/* A lone rise of /WR is no clock: it is the supply coming up. */
static void report_skipped(Wires *wires) {
    if (wires->skipped_wr_edges > 1)
        findings_report_at(wires->check.findings, CS_NEVER_HIGH, AT_START,
                           "/CS is low from the start, so the first transfer, of %" PRIu64
                           " clock%s, is skipped",
                           wires->skipped_clocks, plural(wires->skipped_clocks));
    else
        findings_report_at(wires->check.findings, CS_STARTS_LOW, AT_START,
                           "/CS is low from the start, with no clocks; that stretch is skipped");
    wires->is_skipping = false;
}

/* Firmware may raise /CS only briefly between transfers, so that is held to a stricter width unless
 * it cuts a field. A simulated host has no noise, so there it is a matter for `cs-high` alone. */
static void take_cs_edge(Wires *wires, const PinEvent *edge) {
    lcd1621_time width = edge->time - wires->last_cs_edge, bit = wires->wr.usual[0];
    const Transfer *before = bench_transfer(wires->check.bench);
    bool is_brief = edge->rose || (wires->check.board->captured && width < GLITCH_WIDTH / 2) ||
                    (before && before->field_bits && before->wr_clocks % 8);
    if (wires->last_cs_edge >= 0 && width > 0 && is_brief)
        judge_width(wires, LCD1621_CS, edge->fell, wires->last_cs_edge, width,
                    bit ? bit : GLITCH_WIDTH * GLITCH_RATIO);
    if (wires->is_skipping)
        report_skipped(wires);
    wires->last_cs_edge = edge->time;
    wires->is_selected = edge->fell;
    wires->wr.last_edge = wires->rd.last_edge = -1;
}

static void end_contention(Wires *wires, lcd1621_time time) {
    if (wires->contention_start >= 0 && time > wires->contention_start)
        findings_report(wires->check.findings, CONTENTION, wires->contention_start,
                        "host and chip both drive DATA, for %s",
                        time_text(time - wires->contention_start).text);
    wires->contention_start = -1;
}

static void watch_drivers(Wires *wires, lcd1621_time time) {
    const Bench *bench = wires->check.bench;
    if (bench_state(bench)->data == LCD1621_RELEASED ||
        bench_host_level(bench, LCD1621_DATA) == LCD1621_RELEASED)
        end_contention(wires, time);
    else if (wires->contention_start < 0)
        wires->contention_start = time;
}

static void take_race(Wires *wires, lcd1621_time time) {
    if (wires->races++ == 0)
        wires->first_race = (Moment){time, bench_totals(wires->check.bench)->transfers};
}

static void on_pin(void *self, const PinEvent *edge) {
    Wires *wires = self;
    bool captured = wires->check.board->captured;
    if (!captured)
        watch_drivers(wires, edge->time);
    if (!edge->rose && !edge->fell)
        return;
    if (edge->pin == LCD1621_DATA) {
        wires->last_data_edge = edge->time;
    } else if (edge->pin == LCD1621_CS) {
        take_cs_edge(wires, edge);
    } else if (!wires->is_selected) {
        wires->skipped_wr_edges += edge->pin == LCD1621_WR;
        wires->skipped_clocks += edge->pin == LCD1621_WR && edge->rose;
    } else {
        if (captured && edge->pin == LCD1621_WR && edge->rose &&
            edge->time == wires->last_data_edge)
            take_race(wires, edge->time);
        take_clock_edge(wires, edge->pin == LCD1621_WR ? &wires->wr : &wires->rd, edge);
    }
}

static void on_finish(void *self, lcd1621_time time) {
    Wires *wires = self;
    end_contention(wires, time);
    if (wires->races && !wires->has_empty_pulse)
        findings_report_at(
            wires->check.findings, DATA_RACE, wires->first_race,
            "DATA changes just as /WR rises; the new level was taken, and a real chip may "
            "take the old")
            ->count = wires->races;
    if (wires->is_skipping)
        report_skipped(wires);
}

bool wire_faults_attach(Bench *bench, Findings *findings) {
    Wires *wires =
        check_add(bench, findings, (Watcher){.pin = on_pin, .finish = on_finish}, sizeof *wires);
    if (!wires)
        return false;
    const Board *board = wires->check.board;
    lcd1621_time one_sample = board->sample_period + board->sample_period / 2;
    wires->glitch_width = one_sample > GLITCH_WIDTH ? one_sample : GLITCH_WIDTH;
    wires->is_skipping = board->starts_low[LCD1621_CS];
    wires->last_cs_edge = wires->last_data_edge = wires->contention_start = -1;
    return true;
}
