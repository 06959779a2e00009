#include "source/measure/drive.h"

#include "base/units.h"

#include <math.h>

/* Shares of a trace's swing: within the first of either end is that end. */
static const double NEAR_END = 0.13, TWO_MIDDLES = 0.15;

typedef struct {
    double sum, squares;
    size_t count;
} Tally;

typedef enum { BOTTOM, EVEN_MIDDLE, ODD_MIDDLE, TOP, PLACES } Place;

/* One trace, half slot by half slot. */
typedef struct {
    const DriveFacts *facts;
    const HalfSlots *halves;
    size_t trace;
    double least, most;
    Tally tallies[PLACES];
} Shape;

static double mean_of(const Tally *tally) {
    return tally->count ? tally->sum / (double)tally->count : 0;
}

static Figure figure_of(const Tally *tally) {
    double mean = mean_of(tally);
    double spread = sqrt(fmax(tally->squares / (double)tally->count - mean * mean, 0));
    return (Figure){mean, fmax(2 * spread, 0.005)};
}

static double volts_at(const Shape *shape, size_t index) {
    return half_slot_volts(shape->halves, &shape->facts->traces, shape->trace, index);
}

static Place place_at(const Shape *shape, size_t index) {
    double share = (volts_at(shape, index) - shape->least) / (shape->most - shape->least);
    if (share < NEAR_END || share > 1 - NEAR_END)
        return share < NEAR_END ? BOTTOM : TOP;
    return index % 2 ? ODD_MIDDLE : EVEN_MIDDLE;
}

static Shape shape_of(const DriveFacts *facts, const HalfSlots *halves, size_t trace) {
    Shape shape = {facts, halves, trace, .least = HUGE_VAL, .most = -HUGE_VAL};
    for (size_t i = 0; i < halves->count; i++) {
        shape.least = fmin(shape.least, volts_at(&shape, i));
        shape.most = fmax(shape.most, volts_at(&shape, i));
    }
    for (size_t i = 0; i < halves->count && shape.most > shape.least; i++) {
        Tally *tally = &shape.tallies[place_at(&shape, i)];
        double volts = volts_at(&shape, i);
        *tally = (Tally){tally->sum + volts, tally->squares + volts * volts, tally->count + 1};
    }
    return shape;
}

static bool is_middle(Place place) {
    return place == EVEN_MIDDLE || place == ODD_MIDDLE;
}

static bool has_middles(const Shape *shape) {
    size_t even = shape->tallies[EVEN_MIDDLE].count, odd = shape->tallies[ODD_MIDDLE].count;
    return even && odd && 50 * (even + odd) >= shape->halves->count;
}

/* As a SEG with no lit dot does at 1/3 bias, and an unused COM. */
static bool has_only_thirds(const Shape *shape) {
    double ratio = shape->least / shape->most;
    return !has_middles(shape) && shape->least > 0 && ratio > 0.4 && ratio < 0.6;
}

/* A COM waits, falls to the bottom, rises to the top, and waits. A SEG's dot does the reverse. */
static bool is_selected_com(const Shape *shape, bool may_be_reversed) {
    size_t selections = 0, ends = 0;
    for (size_t i = 0; i + 1 < shape->halves->count && has_middles(shape); i++) {
        Place first = place_at(shape, i), second = place_at(shape, i + 1);
        if (is_middle(first) || is_middle(second))
            continue;
        ends++;
        selections += first != second && (first == BOTTOM || may_be_reversed);
    }
    return selections && 10 * selections >= 9 * ends;
}

static bool repeats_after(const Shape *shape, size_t halves) {
    size_t alike = 0, pairs = 0;
    for (; pairs + halves < shape->halves->count; pairs++)
        alike += fabs(volts_at(shape, pairs) - volts_at(shape, pairs + halves)) <
                 NEAR_END * (shape->most - shape->least);
    return pairs && 20 * alike >= 19 * pairs;
}

/* From how long it waits between two selections. Larger relatives have up to 16 commons. */
static unsigned commons_of_com(const Shape *shape) {
    size_t votes[17] = {0}, waited = 0, longest = 0;
    bool has_start = false;
    for (size_t i = 0; i < shape->halves->count; i++) {
        if (is_middle(place_at(shape, i))) {
            longest = ++waited > longest ? waited : longest;
            continue;
        }
        if (has_start && waited && waited % 2 == 0 && waited / 2 + 1 < COUNT_OF(votes))
            votes[waited / 2 + 1]++;
        has_start = true;
        waited = 0;
    }
    unsigned best = 0;
    for (unsigned commons = 2; commons < COUNT_OF(votes); commons++)
        best = votes[commons] > votes[best] ? commons : best;
    bool waits_too_long_for_three = longest == 5 || longest == 6;
    return !best && waits_too_long_for_three ? LCD1621_COMS : best;
}

/* A SEG's dots may repeat within a frame, and then do not tell. */
static unsigned commons_of_seg(const Shape *shape) {
    if (shape->halves->count < 14 || repeats_after(shape, 4))
        return 0;
    bool three = repeats_after(shape, 6), four = repeats_after(shape, 8);
    return three == four ? 0 : three ? 3 : 4;
}

/* ---- The trace that shows most ---- */

static int worth_of(const Shape *shape, LcdKind kind) {
    if (!shape->halves->count || shape->most <= shape->least)
        return 0;
    if (kind != LCD_SEG && is_selected_com(shape, kind == LCD_COM))
        return 4;
    if (has_middles(shape))
        return 3;
    if (kind != LCD_UNNAMED)
        return has_only_thirds(shape) ? 1 : 2;
    return has_only_thirds(shape);
}

static bool choose_reference(DriveFacts *facts, const OutputPins *pins) {
    int best = 0;
    for (size_t trace = 0; trace < facts->traces.count && best < 4; trace++) {
        HalfSlots halves;
        if (!half_slots_find(&halves, &facts->traces, trace))
            return false;
        Shape shape = shape_of(facts, &halves, trace);
        int worth = worth_of(&shape, pins->lcd[trace].kind);
        if (worth > best) {
            best = worth;
            half_slots_free(&facts->halves);
            facts->halves = halves;
            facts->reference = trace;
        } else {
            half_slots_free(&halves);
        }
    }
    return true;
}

static void measure_levels(DriveFacts *facts, const Shape *shape) {
    Figure bottom = figure_of(&shape->tallies[BOTTOM]), top = figure_of(&shape->tallies[TOP]);
    facts->is_vlcd_inferred = has_only_thirds(shape);
    facts->bottom = facts->is_vlcd_inferred ? 0 : bottom.value;
    facts->vlcd = (Figure){top.value + (facts->is_vlcd_inferred ? bottom.value : -bottom.value),
                           hypot(top.error, bottom.error)};
    if (facts
            ->is_vlcd_inferred) /* their sum has the scope's offset, and their difference has not */
        facts->vlcd.error += fabs(3 * (top.value - bottom.value) - facts->vlcd.value);
    facts->levels[facts->level_count++] = bottom;
    if (has_middles(shape)) {
        Tally even = shape->tallies[EVEN_MIDDLE], odd = shape->tallies[ODD_MIDDLE];
        bool is_even_lower = mean_of(&even) < mean_of(&odd);
        facts->bias =
            fabs(mean_of(&even) - mean_of(&odd)) > TWO_MIDDLES * facts->vlcd.value ? 3 : 2;
        Tally both = {even.sum + odd.sum, even.squares + odd.squares, even.count + odd.count};
        if (facts->bias == 3)
            facts->levels[facts->level_count++] = figure_of(is_even_lower ? &even : &odd);
        facts->levels[facts->level_count++] = figure_of(facts->bias == 2 ? &both
                                                        : is_even_lower  ? &odd
                                                                         : &even);
    } else if (facts->is_vlcd_inferred || facts->halves.has_long_gaps) {
        facts->bias = facts->is_vlcd_inferred ? 3 : 2;
    }
    facts->levels[facts->level_count++] = top;
}

/* How far noise and slow edges move a bound, in cells. */
static double jitter_of(const HalfSlots *halves) {
    double squares = 0;
    for (const double *at = halves->bounds + halves->first_timed + 1;
         at < halves->bounds + halves->last_timed; at++)
        squares += pow(*at - (at[-1] + at[1]) / 2, 2);
    return sqrt(squares / (double)(halves->last_timed - halves->first_timed - 1));
}

/* Whole slots cancel a slow edge's delay. */
static void measure_rate(DriveFacts *facts, const lcd1621_part *part) {
    const HalfSlots *halves = &facts->halves;
    size_t first = halves->first_timed, used = (halves->last_timed - first) / 2 * 2;
    size_t frame = (size_t)2 * facts->commons;
    if (frame && used >= frame)
        used -= used % frame;
    double span = (halves->bounds[first + used] - halves->bounds[first]) * seconds_of(CELL_TIME);
    double hz = (double)used / 2 / span;
    double doubt = seconds_of(facts->traces.resolution + CELL_TIME) +
                   2 * jitter_of(halves) * seconds_of(CELL_TIME);
    facts->slot_hz = (Figure){hz, hz * doubt / span};

    /* At 1/2 bias, a SEG with every second dot lit has one edge to a slot. */
    if (!facts->bias && hz < (double)LCD1621_RC_HZ / part->slot_ticks / M_SQRT2)
        facts->slot_hz = (Figure){0, 0};
}

/* ---- The other traces ---- */

/* In each slot it goes to two levels that mirror each other about half of VLCD. */
static bool behaves_like_seg(const DriveFacts *facts, const Shape *shape) {
    size_t mirrored[2] = {0};
    for (size_t i = 0; i + 1 < shape->halves->count; i++) {
        double sum = volts_at(shape, i) + volts_at(shape, i + 1) - 2 * facts->bottom;
        mirrored[i % 2] += fabs(sum / facts->vlcd.value - 1) < 0.3;
    }
    size_t most = mirrored[0] > mirrored[1] ? mirrored[0] : mirrored[1];
    return shape->most - shape->least > facts->vlcd.value / 5 &&
           10 * most >= 8 * ((shape->halves->count - 1) / 2);
}

static TraceRole role_of(const DriveFacts *facts, const Shape *shape, LcdKind named) {
    bool is_com = named != LCD_SEG && is_selected_com(shape, named == LCD_COM);
    if (named != LCD_UNNAMED)
        return (TraceRole){true, is_com, named};
    if (is_com)
        return (TraceRole){true, true, LCD_COM};
    return (TraceRole){behaves_like_seg(facts, shape), false, LCD_SEG};
}

static void measure_dc(DriveFacts *facts) {
    const HalfSlots *halves = &facts->halves;
    size_t frame = (size_t)2 * facts->commons;
    if (!frame || halves->count < frame)
        frame = 24; /* whole frames at any duty */
    if (halves->count < frame)
        return;
    size_t used = halves->count - halves->count % frame, first = (halves->count - used) / 2;
    double from = halves->bounds[first], to = halves->bounds[first + used], means[MAX_LCD_PINS];
    for (size_t trace = 0; trace < facts->traces.count; trace++)
        means[trace] = trace_mean(&facts->traces, trace, from, to);
    facts->dc_com = facts->dc_seg = facts->reference;
    facts->dc.value = means[facts->reference] - facts->bottom - facts->vlcd.value / 2;
    double blur = 2 * (double)facts->traces.resolution / (double)CELL_TIME / (to - from);
    facts->dc.error = facts->vlcd.error / 2 + facts->vlcd.value * blur;
    for (size_t pair = 0; pair < facts->traces.count * facts->traces.count; pair++) {
        size_t com = pair / facts->traces.count, seg = pair % facts->traces.count;
        if (facts->roles[com].kind != LCD_COM || facts->roles[seg].kind != LCD_SEG ||
            !facts->roles[seg].is_used ||
            (facts->has_dot && fabs(means[com] - means[seg]) <= fabs(facts->dc.value)))
            continue;
        facts->has_dot = true;
        facts->dc.value = means[com] - means[seg];
        facts->dc_com = com;
        facts->dc_seg = seg;
    }
}

bool drive_measure(DriveFacts *facts, const OutputPins *pins, const lcd1621_part *part) {
    if (!choose_reference(facts, pins))
        return false;
    if (!facts->halves.count)
        return true;
    Shape reference = shape_of(facts, &facts->halves, facts->reference);
    measure_levels(facts, &reference);
    if (!role_of(facts, &reference, pins->lcd[facts->reference].kind).is_used) {
        half_slots_free(&facts->halves);
        facts->level_count = 0;
        return true;
    }
    for (size_t trace = 0; trace < facts->traces.count; trace++) {
        Shape shape = shape_of(facts, &facts->halves, trace);
        facts->roles[trace] = role_of(facts, &shape, pins->lcd[trace].kind);
        if (!facts->commons && facts->roles[trace].is_used)
            facts->commons = commons_of_seg(&shape);
    }
    if (facts->roles[facts->reference].is_selected_com && commons_of_com(&reference))
        facts->commons = commons_of_com(&reference);
    measure_rate(facts, part);
    measure_dc(facts);
    return true;
}

void drive_free(DriveFacts *facts) {
    half_slots_free(&facts->halves);
    traces_free(&facts->traces);
}
