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
    lcd1621_pin pin;
    bool is_high;
    lcd1621_time start, width;
} Glitch;

enum { MOST_HELD = 8 };

typedef struct {
    Check check;
    const lcd1621_state *chip;
    const BenchTotals *totals;
    bool is_selected, is_skipping;
    bool has_empty_pulse; /* the times were rounded, so widths and meeting edges say nothing */
    uint64_t skipped_clocks, skipped_wr_edges, races;
    Moment first_race;
    Clock wr, rd;

    /* Until a transfer has had its mode, it may be only pins being set up, so its glitches wait. */
    bool has_had_mode, follows_set_up;
    Glitch held[MOST_HELD];
    size_t held_count;
    lcd1621_time glitch_width, last_cs_edge, last_data_edge;
    lcd1621_time contention_start; /* -1 while there is none */
} Wires;

static RuleId glitch_rule(const Wires *wires) {
    return wires->check.board->captured ? GLITCH : HOST_GLITCH;
}

static void report_glitch(const Wires *wires, const Glitch *glitch) {
    const char *effect = glitch->is_high ? "ends the transfer" : "counts as a transfer";
    findings_report(wires->check.findings, glitch_rule(wires), glitch->start,
                    "a glitch: %s is %s for only %s, which %s", pin_name(glitch->pin),
                    glitch->is_high ? "high" : "low", time_text(glitch->width).text,
                    glitch->pin == LCD1621_CS ? effect : "counts as a clock");
}

static OUT_OF_LINE void judge_width(Wires *wires, lcd1621_pin pin, bool is_high, lcd1621_time start,
                                    lcd1621_time width, lcd1621_time usual) {
    if (width > wires->glitch_width || width > usual / GLITCH_RATIO || wires->has_empty_pulse)
        return;
    Glitch glitch = {pin, is_high, start, width};
    if (pin == LCD1621_CS && is_high && wires->follows_set_up)
        findings_leave_open(wires->check.findings, glitch_rule(wires));
    else if (!wires->has_had_mode && wires->held_count < MOST_HELD)
        wires->held[wires->held_count++] = glitch;
    else
        report_glitch(wires, &glitch);
}

static void report_held(Wires *wires) {
    for (size_t i = 0; i < wires->held_count; i++)
        report_glitch(wires, &wires->held[i]);
    wires->held_count = 0;
}

static void forget_set_up(Wires *wires) {
    if (wires->held_count)
        findings_leave_open(wires->check.findings, glitch_rule(wires));
    if (wires->races)
        findings_leave_open(wires->check.findings, DATA_RACE);
    wires->held_count = wires->races = 0;
    wires->wr = wires->rd = (Clock){0};
}

/* With no branch, since on an even clock the direction cannot be foreseen. */
static void follow_width(lcd1621_time *usual, lcd1621_time width) {
    lcd1621_time step = (lcd1621_time)((uint64_t)*usual / 8);
    *usual += (2 * (width > *usual) - 1) * step;
}

static OUT_OF_LINE void judge_pulse(Wires *wires, Clock *clock, const PinEvent *edge,
                                    lcd1621_time start) {
    lcd1621_time width = edge->time - start;
    bool was_high = edge->fell;
    lcd1621_time *usual = &clock->usual[was_high], *first_start = &clock->first_start[was_high];
    wires->has_empty_pulse |= width == 0 && wires->check.board->captured;
    if (width == 0)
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
    judge_width(wires, edge->pin, was_high, start, width, *usual);
    follow_width(usual, width);
}

static void take_clock_edge(Wires *wires, Clock *clock, const PinEvent *edge) {
    lcd1621_time start = clock->last_edge, width = edge->time - start;
    bool was_high = edge->fell;
    clock->last_edge = edge->time;
    if (start < 0)
        return;
    if (width > wires->glitch_width && clock->usual[was_high] && clock->first_start[was_high] < 0)
        follow_width(&clock->usual[was_high], width);
    else
        judge_pulse(wires, clock, edge, start);
}

/* A capture of a running product begins anywhere. A whole command is more than that chance. */
static bool began_in_mid_transfer(const Wires *wires) {
    const Transfer *skipped = bench_transfer(wires->check.bench);
    const Board *board = wires->check.board;
    bool is_command = skipped->first_bits >> 61 == MODE_COMMAND && skipped->wr_clocks % 9 == 3 &&
                      skipped->wr_clocks > 3 && !(skipped->first_bits >> 59 & 3);
    bool has_ended = bench_host_level(wires->check.bench, LCD1621_CS) != LCD1621_LOW;
    unsigned mode = (unsigned)(skipped->first_bits >> 61);
    bool has_no_head = board->start_is_guessed && mode != MODE_COMMAND && mode != MODE_WRITE;
    return board->captured && (board->preset_count || has_no_head) && has_ended && !is_command;
}

/* Too few clocks for a mode are the supply coming up, or pins being set up. */
static void report_skipped(Wires *wires) {
    Findings *findings = wires->check.findings;
    uint64_t clocks = wires->skipped_clocks;
    wires->is_skipping = false;
    if (wires->skipped_wr_edges <= 1) {
        findings_report_at(findings, CS_STARTS_LOW, AT_START,
                           "/CS is low from the start, with no clocks; that stretch is skipped");
        return;
    }
    bool is_harmless = clocks < 3 || began_in_mid_transfer(wires);
    findings_report_at(findings, is_harmless ? CS_STARTS_LOW : CS_NEVER_HIGH, AT_START,
                       "/CS is low from the start, so the first transfer, of %" PRIu64
                       " clock%s, is skipped",
                       clocks, plural(clocks));
}

/* Firmware may raise /CS only briefly between transfers, so that is held to a stricter width unless
 * it cuts a field. A simulated host has no noise, so there it is a matter for `cs-high` alone. */
static OUT_OF_LINE void take_cs_edge(Wires *wires, const PinEvent *edge) {
    lcd1621_time width = edge->time - wires->last_cs_edge, bit = wires->wr.usual[0];
    const Transfer *before = bench_transfer(wires->check.bench);
    bool is_brief = edge->rose || (wires->check.board->captured && width < GLITCH_WIDTH / 2) ||
                    (before && before->field_bits && before->wr_clocks % 8);
    if (wires->last_cs_edge >= 0 && width > 0 && is_brief)
        judge_width(wires, LCD1621_CS, edge->fell, wires->last_cs_edge, width,
                    bit ? bit : GLITCH_WIDTH * GLITCH_RATIO);
    if (wires->is_skipping)
        report_skipped(wires);
    if (edge->rose)
        wires->follows_set_up = may_be_pin_set_up(before, wires->has_had_mode);
    if (edge->rose && wires->follows_set_up)
        forget_set_up(wires);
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

static void take_race(Wires *wires, lcd1621_time time) {
    if (wires->races++ == 0)
        wires->first_race = (Moment){time, wires->totals->transfers};
}

static HOT void on_pin(void *self, const PinEvent *edge) {
    Wires *wires = self;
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
        if (edge->time == wires->last_data_edge && edge->pin == LCD1621_WR && edge->rose &&
            wires->check.board->captured)
            take_race(wires, edge->time);
        take_clock_edge(wires, edge->pin == LCD1621_WR ? &wires->wr : &wires->rd, edge);
    }
}

/* A capture cannot show who drives DATA. */
static HOT void on_simulated_pin(void *self, const PinEvent *edge) {
    Wires *wires = self;
    bool both_drive = wires->chip->data != LCD1621_RELEASED &&
                      bench_host_level(wires->check.bench, LCD1621_DATA) != LCD1621_RELEASED;
    if (!both_drive && wires->contention_start >= 0)
        end_contention(wires, edge->time);
    else if (both_drive && wires->contention_start < 0)
        wires->contention_start = edge->time;
    on_pin(wires, edge);
}

static void on_bus(void *self, const BusEvent *event) {
    Wires *wires = self;
    wires->has_had_mode |= event->kind == BUS_MODE;
    if (wires->has_had_mode)
        report_held(wires);
}

static void on_finish(void *self, lcd1621_time time) {
    Wires *wires = self;
    report_held(wires);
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
    Watcher watcher = {.pin = bench_board(bench)->captured ? on_pin : on_simulated_pin,
                       .bus = on_bus,
                       .finish = on_finish};
    Wires *wires = check_add(bench, findings, watcher, sizeof *wires);
    if (!wires)
        return false;
    wires->chip = bench_state(bench);
    wires->totals = bench_totals(bench);
    const Board *board = wires->check.board;
    lcd1621_time one_sample = board->sample_period + board->sample_period / 2;
    wires->glitch_width = one_sample > GLITCH_WIDTH ? one_sample : GLITCH_WIDTH;
    wires->is_skipping = board->starts_low[LCD1621_CS];
    wires->last_cs_edge = wires->last_data_edge = wires->contention_start = -1;
    return true;
}
