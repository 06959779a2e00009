#include "source/measure/judging.h"

#include "base/append.h"
#include "check/bus_limits.h"

#include <math.h>
#include <stdarg.h>

Comparison *add_comparison(Measurement *measurement, const char *id, Outcome outcome,
                           const char *format, ...) {
    /* There is room for every source, pitch and rate. */
    Comparison *comparison = &measurement->comparisons[measurement->comparison_count++];
    *comparison = (Comparison){.id = id, .outcome = outcome};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(comparison->measured, sizeof comparison->measured, format, arguments);
    va_end(arguments);
    return comparison;
}

void set_figure(Measurement *measurement, FigureId id, Figure figure) {
    measurement->figures[id] = figure;
    measurement->has_figure[id] = true;
}

Outcome outcome_within(Figure figure, double least, double most) {
    double slack = 1e-9 * fabs(figure.value); /* a figure right on its limit is within it */
    double low = figure.value - figure.error, high = figure.value + figure.error;
    if (high < least - slack || low > most + slack)
        return OUTCOME_OUTSIDE;
    return low >= least - slack && high <= most + slack ? OUTCOME_WITHIN : OUTCOME_UNCLEAR;
}

UnitText seconds_text(double seconds) {
    return time_text(llround(fmin(seconds, 1e6) * (double)LCD1621_S));
}

static const char *why_no_delay(const Measurement *measurement) {
    if (!measurement->bus.basis[LCD1621_RD])
        return "it needs the bus with /RD, and a read";
    if (!measurement->logic.read_bits)
        return "the host never reads";
    return "DATA never moves in a read: read a nibble such as 5 or A";
}

void judge_read_delay(Measurement *measurement) {
    const Board *board = &measurement->board;
    const LogicFacts *logic = &measurement->logic;
    if (!(board->part->pins & LCD1621_HAS_RD))
        return;
    if (!logic->answers) {
        add_comparison(measurement, "tdd", OUTCOME_UNSHOWN, "%s", why_no_delay(measurement));
        return;
    }
    Figure delay = {seconds_of(logic->longest_delay), seconds_of(logic->resolution)};
    double limit = seconds_of(bus_limit(board->part, board->vdd, LIMIT_DATA_DELAY).time);
    double limit_at_3v = seconds_of(bus_limit(board->part, 3, LIMIT_DATA_DELAY).time);
    set_figure(measurement, FIGURE_TDD, delay);
    Comparison *tdd = add_comparison(
        measurement, "tdd", limit > 0 ? outcome_within(delay, -HUGE_VAL, limit) : OUTCOME_TYPICAL,
        "DATA follows /RD's fall by up to %s +-%s, in %llu edge%s", seconds_text(delay.value).text,
        seconds_text(delay.error).text, (unsigned long long)logic->answers, plural(logic->answers));
    if (limit > 0)
        APPEND(tdd->stated, "tDD is at most %s with a VDD of %s", seconds_text(limit).text,
               volts_text(board->vdd).text);
    else
        APPEND(tdd->stated, "no figure");
    if (tdd->outcome == OUTCOME_OUTSIDE && !board->vdd_is_given && delay.value <= limit_at_3v)
        APPEND(tdd->measured, ". Below 4.5 V that is allowed: give --vdd if the chip had less");
}
