/* The tone, the time base, the watchdog and the scan are all divided from one oscillator, so each
 * is judged by the frequency that it implies for that. */
#include "base/append.h"
#include "bench/names.h"
#include "electrical/figures.h"
#include "source/measure/judging.h"

#include <math.h>

enum { PRESCALER = 8 };

/* A crystal that is further off is not the one that the datasheet asks for. */
static const double XTAL_TOLERANCE = 0.025;

/* How far an RC may drift within a capture. */
static const double DRIFT = 0.05;

typedef struct {
    const char *id;
    lcd1621_source source;
    Figure hz;        /* of what was measured */
    double ticks;     /* of the 32 kHz base clock, in its period */
    bool is_guessed;  /* the capture does not set the pitch or the rate */
    bool is_time;     /* it is told as a time */
    char setting[32]; /* "TONE 4K" */
} Clocked;

typedef struct {
    Measurement *measurement;
    Figure implied[64];
    Clocked clocked[64];
    size_t count;
} Clocks;

typedef struct {
    double typical, least, most;
    bool is_stated;
} SourceRange;

/* In ticks of the source. */
static SourceRange range_of(const Board *board, lcd1621_source source) {
    RcRange rc = rc_range(board->part);
    if (source == LCD1621_RC)
        return (SourceRange){LCD1621_RC_HZ, rc.slowest_hz, rc.fastest_hz, rc.is_stated};
    double hz = source == LCD1621_XTAL ? board->clocks.xtal_hz : board->clocks.ext_hz;
    if (hz == 0)
        hz = source == LCD1621_XTAL ? LCD1621_XTAL_HZ : LCD1621_EXT_HZ;
    return (SourceRange){hz, hz * (1 - XTAL_TOLERANCE), hz * (1 + XTAL_TOLERANCE),
                         source == LCD1621_XTAL};
}

static double source_ticks(lcd1621_source source, double base_ticks) {
    return source == LCD1621_XTAL ? base_ticks : base_ticks * PRESCALER;
}

static UnitText rate_text(const Clocked *clocked, double hz) {
    return clocked->is_time ? seconds_text(1 / hz) : frequency_text(hz);
}

static UnitText error_text(const Clocked *clocked) {
    Figure hz = clocked->hz;
    double error = clocked->is_time ? hz.error / hz.value / hz.value : hz.error;
    double step = error > 0 ? pow(10, floor(log10(error)) - 1) : 1;
    error = ceil(error / step) * step;
    return clocked->is_time ? seconds_text(error) : frequency_text(error);
}

static void judge_clocked(Clocks *clocks, const Clocked *clocked, const char *what) {
    SourceRange range = range_of(&clocks->measurement->board, clocked->source);
    double ticks = source_ticks(clocked->source, clocked->ticks);
    Figure implied = {clocked->hz.value * ticks, clocked->hz.error * ticks};
    Outcome outcome = outcome_within(implied, range.least, range.most);
    Comparison *row = add_comparison(
        clocks->measurement, clocked->id, range.is_stated ? outcome : OUTCOME_TYPICAL, "%s %s +-%s",
        what, rate_text(clocked, clocked->hz.value).text, error_text(clocked).text);
    row->has_deviation = true;
    row->deviation =
        clocked->is_time ? range.typical / implied.value - 1 : implied.value / range.typical - 1;
    APPEND(row->measured, " (%+.1f %%), which implies %s at %s", 100 * row->deviation,
           source_name(clocked->source), frequency_text(implied.value).text);
    if (clocked->is_guessed)
        APPEND(row->measured, ", if it is %s: the capture does not say", clocked->setting);
    if (!range.is_stated && outcome == OUTCOME_OUTSIDE && clocked->source == LCD1621_RC)
        APPEND(row->measured, ". That is outside every range that the part's relatives state");
    APPEND(row->stated, "%s on %s: ", clocked->setting, source_name(clocked->source));
    if (range.is_stated)
        APPEND(row->stated, "%s to %s, ",
               rate_text(clocked, (clocked->is_time ? range.most : range.least) / ticks).text,
               rate_text(clocked, (clocked->is_time ? range.least : range.most) / ticks).text);
    APPEND(row->stated, "typically %s", rate_text(clocked, range.typical / ticks).text);
    clocks->implied[clocks->count] = implied;
    clocks->clocked[clocks->count++] = *clocked;
}

/* How many times `least_ticks` must be doubled, up to `most`, to come nearest the typical clock. */
static unsigned nearest_doubling(const Clocks *clocks, const Clocked *clocked, double least_ticks,
                                 unsigned most) {
    double typical = range_of(&clocks->measurement->board, clocked->source).typical;
    double doublings =
        log2(typical / source_ticks(clocked->source, least_ticks) / clocked->hz.value);
    return (unsigned)fmin(fmax(round(doublings), 0), most);
}

/* Returns whether it kept still for longer than any chip of the family may. */
static bool judge_silence(Clocks *clocks, const char *id, const Silence *silence, const char *what,
                          const char *stated) {
    if (!silence->span)
        return false;
    SourceRange range = range_of(&clocks->measurement->board, silence->source);
    double slowest = range.is_stated ? range.least : range.typical / 2;
    double allowed = source_ticks(silence->source, silence->base_ticks) / slowest;
    if (seconds_of(silence->span - clocks->measurement->logic.resolution) <= 1.1 * allowed)
        return false;
    Comparison *row =
        add_comparison(clocks->measurement, id, OUTCOME_OUTSIDE, "%s for %s, from %s", what,
                       time_text(silence->span).text, time_text(silence->start).text);
    APPEND(row->stated, "%s within %s", stated, seconds_text(allowed).text);
    if (silence->source != LCD1621_RC)
        APPEND(row->measured, ". Check that the board supplies %s", source_name(silence->source));
    return true;
}

/* Whether an output that has run kept still for far longer than its own period. */
static bool has_stalled(const Measurement *measurement, FigureId id, const Silence *silence) {
    return seconds_of(silence->span) * measurement->figures[id].value > 4;
}

/* ---- BZ ---- */

static bool measure_tones(Clocks *clocks) {
    Measurement *measurement = clocks->measurement;
    uint64_t most = 0;
    for (unsigned i = 0; i < SOURCES * (ANY_PITCH + 1); i++) {
        unsigned pitch = i % (ANY_PITCH + 1);
        Clocked tone = {"tone", i / (ANY_PITCH + 1), .is_guessed = pitch == ANY_PITCH};
        const PeriodMeter *meter = &measurement->logic.tones[tone.source][pitch];
        uint64_t count = periods_commonest(meter)->count;
        if (count < 3)
            continue;
        tone.hz = periods_frequency(meter, measurement->logic.resolution);
        if (tone.is_guessed)
            pitch = nearest_doubling(clocks, &tone, 8, 1);
        tone.ticks = 8 << pitch;
        APPEND(tone.setting, "TONE %s", pitch ? "2K" : "4K");
        judge_clocked(clocks, &tone, "BZ sounds at");
        if (count > most)
            set_figure(measurement, FIGURE_TONE, tone.hz);
        most = count > most ? count : most;
    }
    return most > 0;
}

static void judge_tone(Clocks *clocks) {
    enum { STRAY_EDGES = 8 };
    Measurement *measurement = clocks->measurement;
    const LogicFacts *logic = &measurement->logic;
    if (measurement->pins.bz == NO_CHANNEL) {
        if (measurement->board.part->pins & LCD1621_HAS_BZ)
            add_comparison(measurement, "tone", OUTCOME_UNSHOWN, "no channel is BZ");
        return;
    }
    if (logic->resolution > 100 * LCD1621_US && capture_info(measurement->capture)->sample_hz > 0) {
        add_comparison(measurement, "tone", OUTCOME_UNSHOWN, "the samples are too far apart");
        return;
    }
    bool sounds = measure_tones(clocks);
    bool is_silent = false;
    if (!sounds || has_stalled(measurement, FIGURE_TONE, &logic->silent_tone))
        is_silent = judge_silence(clocks, "tone", &logic->silent_tone, "BZ is silent after TONE ON",
                                  "BZ sounds");
    if (!sounds && !is_silent)
        add_comparison(measurement, "tone", OUTCOME_UNSHOWN, "BZ has no tone of three periods");
    if (logic->bz_edges_when_off > STRAY_EDGES) {
        Comparison *row = add_comparison(measurement, "tone-off", OUTCOME_OUTSIDE,
                                         "BZ has %llu edges while it should be off",
                                         (unsigned long long)logic->bz_edges_when_off);
        APPEND(row->stated, "BZ is low after TONE OFF or SYS DIS");
    }
}

/* ---- /IRQ ---- */

static void set_rate(const Clocks *clocks, Clocked *clocked, unsigned rate, double ticks_at_f128) {
    clocked->is_guessed = rate == ANY_RATE;
    if (clocked->is_guessed)
        rate = 7 - nearest_doubling(clocks, clocked, ticks_at_f128, 7);
    clocked->ticks = ldexp(ticks_at_f128, 7 - (int)rate);
    APPEND(clocked->setting, "F%u", 1U << rate);
}

/* With no bus, only a square wave is taken for the time base: a watchdog can be periodic too. */
static bool measure_time_bases(Clocks *clocks) {
    Measurement *measurement = clocks->measurement;
    const LogicFacts *logic = &measurement->logic;
    uint64_t most = 0;
    for (unsigned i = 0; i < SOURCES * (ANY_RATE + 1); i++) {
        Clocked base = {.id = "time-base", .source = i / (ANY_RATE + 1)};
        const PeriodMeter *meter = &logic->time_bases[base.source][i % (ANY_RATE + 1)];
        const PeriodGroup *group = periods_commonest(meter);
        base.hz = periods_frequency(meter, logic->resolution);
        if (base.hz.value == 0 || (!logic->is_timer_mode_known && 2 * group->even <= group->count))
            continue;
        set_rate(clocks, &base, i % (ANY_RATE + 1), 256);
        judge_clocked(clocks, &base, "/IRQ runs at");
        if (group->count + 1 > most)
            set_figure(measurement, FIGURE_IRQ, base.hz);
        most = group->count + 1 > most ? group->count + 1 : most;
    }
    return most > 0;
}

static bool measure_time_out(Clocks *clocks) {
    const LogicFacts *logic = &clocks->measurement->logic;
    if (!logic->time_out.span)
        return false;
    /* A clear leaves the divider before the counters, so it may come one pulse early. */
    double seconds = seconds_of(logic->time_out.span);
    Figure span = {seconds, seconds / 1024 + seconds_of(logic->resolution)};
    Clocked watchdog = {"watchdog", logic->time_out.source,
                        .hz = {1 / seconds, span.error / seconds / seconds}, .is_time = true};
    set_rate(clocks, &watchdog, logic->time_out.rate, 1024);
    judge_clocked(clocks, &watchdog, "after CLR WDT, /IRQ falls in");
    set_figure(clocks->measurement, FIGURE_WDT, span);
    return true;
}

static void note_default_rate(Measurement *measurement) {
    if (!knows(&measurement->log.now, KNOWS_RATE))
        APPEND(measurement->comparisons[measurement->comparison_count - 1].measured,
               ". The capture sets no rate, so the F128 of power-on is taken");
}

static void judge_irq(Clocks *clocks) {
    Measurement *measurement = clocks->measurement;
    const LogicFacts *logic = &measurement->logic;
    const char *lack = measurement->pins.irq == NO_CHANNEL ? "no channel is /IRQ"
                       : !logic->irq_was_high
                           ? "/IRQ is never high: it is open drain, and needs a pull-up"
                           : NULL;
    if (lack) {
        if (measurement->board.part->pins & LCD1621_HAS_IRQ ||
            measurement->pins.irq != NO_CHANNEL) {
            add_comparison(measurement, "time-base", OUTCOME_UNSHOWN, "%s", lack);
            add_comparison(measurement, "watchdog", OUTCOME_UNSHOWN, "%s", lack);
        }
        return;
    }
    bool runs = measure_time_bases(clocks);
    if ((!runs || has_stalled(measurement, FIGURE_IRQ, &logic->silent_timer)) &&
        judge_silence(clocks, "time-base", &logic->silent_timer,
                      "/IRQ is dead: in timer mode with IRQ EN it has no edge", "/IRQ changes"))
        note_default_rate(measurement);
    else if (!runs)
        add_comparison(measurement, "time-base", OUTCOME_UNSHOWN,
                       "it needs a period of /IRQ in timer mode");
    if (measure_time_out(clocks))
        return;
    /* A time-out that was seen, but with no CLR WDT to time it from, is no silence. */
    if (!logic->irq_edges &&
        judge_silence(clocks, "watchdog", &logic->silent_watchdog,
                      "/IRQ is dead: in WDT mode with IRQ EN it does not fall", "/IRQ falls"))
        note_default_rate(measurement);
    else
        add_comparison(measurement, "watchdog", OUTCOME_UNSHOWN,
                       "it needs the bus, with CLR WDT and then a time-out in WDT mode");
}

/* ---- The scan, and the oscillator ---- */

static void judge_scan_rate(Clocks *clocks) {
    Measurement *measurement = clocks->measurement;
    const DriveFacts *drive = &measurement->drive;
    const Knowledge *host = &measurement->log.best.knowledge;
    if (drive->slot_hz.value == 0)
        return;
    unsigned commons = drive->commons;
    if (!commons && knows(host, KNOWS_BIAS))
        commons = host->settings.commons;
    double slots = commons ? commons : 1;
    Clocked scan = {commons ? "frame" : "slot", host->settings.source,
                    .hz = {drive->slot_hz.value / slots, drive->slot_hz.error / slots},
                    .ticks = slots * measurement->board.part->slot_ticks / PRESCALER};
    if (commons) {
        APPEND(scan.setting, "%u commons", commons);
        set_figure(measurement, FIGURE_FRAME, scan.hz);
    } else {
        APPEND(scan.setting, "fLCD");
    }
    judge_clocked(clocks, &scan, commons ? "frames come at" : "slots come at");
}

static double share_of_error(Figure figure) {
    return figure.error / figure.value;
}

static void judge_agreement(const Clocks *clocks) {
    for (size_t pair = 0; pair < clocks->count * clocks->count; pair++) {
        size_t one = pair / clocks->count, other = pair % clocks->count;
        const Clocked *fast = &clocks->clocked[one], *slow = &clocks->clocked[other];
        Figure high = clocks->implied[one], low = clocks->implied[other];
        if (fast->source != slow->source || fast->is_guessed || slow->is_guessed ||
            high.value - high.error <= (low.value + low.error) * (1 + DRIFT))
            continue;
        Comparison *row = add_comparison(clocks->measurement, "dividers", OUTCOME_OUTSIDE,
                                         "the %s implies a clock of %s, but the %s one of %s",
                                         fast->id, frequency_text(high.value).text, slow->id,
                                         frequency_text(low.value).text);
        APPEND(row->stated, "all are divided from one oscillator");
        return;
    }
}

static void judge_rc(const Clocks *clocks) {
    Measurement *measurement = clocks->measurement;
    size_t best = clocks->count;
    for (size_t i = 0; i < clocks->count; i++) {
        if (clocks->clocked[i].source != LCD1621_RC)
            continue;
        int surer = best == clocks->count
                        ? 1
                        : clocks->clocked[best].is_guessed - clocks->clocked[i].is_guessed;
        if (surer > 0 || (surer == 0 && share_of_error(clocks->implied[i]) <
                                            share_of_error(clocks->implied[best])))
            best = i;
    }
    if (best == clocks->count) {
        add_comparison(measurement, "rc", OUTCOME_UNSHOWN, "nothing that runs on RC was measured");
        return;
    }
    Figure hz = clocks->implied[best];
    SourceRange range = range_of(&measurement->board, LCD1621_RC);
    set_figure(measurement, FIGURE_RC, hz);
    Comparison *row = add_comparison(
        measurement, "rc",
        range.is_stated ? outcome_within(hz, range.least, range.most) : OUTCOME_TYPICAL,
        "%s +-%s (%+.1f %%), from the %s", frequency_text(hz.value).text,
        error_text(&(Clocked){.hz = hz}).text, 100 * (hz.value / range.typical - 1),
        clocks->clocked[best].id);
    row->has_deviation = true;
    row->deviation = hz.value / range.typical - 1;
    if (!measurement->bus.basis[LCD1621_CS] && measurement->board.part->pins & LCD1621_HAS_OSCI)
        APPEND(row->measured, ", if the chip runs on RC");
    if (range.is_stated)
        APPEND(row->stated, "%s to %s, ", frequency_text(range.least).text,
               frequency_text(range.most).text);
    APPEND(row->stated, "typically %s", frequency_text(range.typical).text);
}

void judge_clocks(Measurement *measurement) {
    Clocks clocks = {.measurement = measurement};
    judge_tone(&clocks);
    judge_irq(&clocks);
    judge_scan_rate(&clocks);
    judge_agreement(&clocks);
    judge_rc(&clocks);
}
