#include "glass/learn/signs.h"

#include <math.h>
#include <stdlib.h>

enum {
    PER_OCTAVE = 6,
    MOST_RATIO = 24 * PER_OCTAVE,
    RATIOS = 2 * MOST_RATIO + 1,
    NOISE = 3,           /* steps this small tell nothing of one another */
    MINUS_ZERO_BITS = 5, /* few appliances show -0 */
};

/* How often a step was so many times the last, going on or turning back. */
typedef double Habit[2][RATIOS];

static double *habit_of(Habit habit, double last, double step) {
    long ratio = lround(PER_OCTAVE * log2((fabs(step) + NOISE) / (fabs(last) + NOISE)));
    ratio = labs(ratio) > MOST_RATIO ? (ratio < 0 ? -MOST_RATIO : MOST_RATIO) : ratio;
    return &habit[last * step < 0][MOST_RATIO + ratio];
}

/* Away from zero, as the value that it reaches sees it. */
static double step_to(const Signs *signs, size_t i, bool crosses) {
    double before = i ? signs->values[i - 1].magnitude : signs->values[i].magnitude;
    return signs->values[i].magnitude + (crosses ? before : -before);
}

/* Each count is spread narrowly and widely. One sighting is taken off the narrow part, or the step
 * on trial would vouch for itself. */
static void learn_habit(const Signs *signs, Habit habit) {
    enum { WIDE = 3 * PER_OCTAVE };
    Habit counts = {{0}};
    for (size_t i = 2; i < signs->count; i++)
        ++*habit_of(counts, step_to(signs, i - 1, false), step_to(signs, i, false));
    for (size_t turns = 0; turns < 2; turns++) {
        for (int ratio = 0; ratio < RATIOS; ratio++) {
            double narrow = 0, wide = 0;
            for (int near = ratio > WIDE ? ratio - WIDE : 0; near <= ratio + WIDE && near < RATIOS;
                 near++) {
                int apart = abs(near - ratio);
                narrow += apart > 1 ? 0 : counts[turns][near] / (1 + 2 * apart);
                wide += sqrt(counts[turns][near]) * (WIDE - apart) / (WIDE * WIDE);
            }
            habit[turns][ratio] = fmax(0, narrow - 1) + wide / 2 + 0.02;
        }
    }
}

static bool leaps_at(const Signs *signs, size_t i) {
    enum { AROUND = 8, LEAP = 8 };
    double step = fabs(step_to(signs, i, false));
    size_t far_smaller = 0, around = 0;
    for (size_t near = i > AROUND ? i - AROUND : 1; near <= i + AROUND && near < signs->count;
         near++) {
        far_smaller += LEAP * fabs(step_to(signs, near, false)) < step;
        around++;
    }
    return 3 * far_smaller > around;
}

static double sign_bits(const Signs *signs, size_t i, bool is_negative) {
    return is_negative && signs->values[i].magnitude == 0 ? MINUS_ZERO_BITS : 0;
}

static double sum_over_all_signs(const Signs *signs) {
    double shares[2][2] = {{1, 0}, {exp2(-sign_bits(signs, 0, true)), 0}}, bits = 0;
    for (size_t i = 1; i < signs->count; i++) {
        double next[2][2] = {{0}}, sum = 0; /* by the sign, and whether it has just changed */
        for (unsigned way = 0; way < 8; way++) {
            bool was_negative = way & 1, crossed = way & 2, crosses = way & 4;
            double share =
                shares[was_negative][crossed] * exp2(-signs->values[i].bits[crossed][crosses] -
                                                     sign_bits(signs, i, was_negative != crosses));
            next[was_negative != crosses][crosses] += share;
            sum += share;
        }
        for (unsigned state = 0; state < 4; state++)
            shares[state / 2][state % 2] = next[state / 2][state % 2] / sum;
        bits -= log2(sum);
    }
    return bits;
}

void signs_take(Signs *signs, const FieldView *view) {
    signs->count = 0;
    for (size_t i = 0; i < view->picture_count; i++) {
        const Number *number = &view->pictures[i].number;
        if (number->shows != SHOWS_NUMBER ||
            (signs->count && signs->values[signs->count - 1].magnitude == number->magnitude))
            continue;
        signs->values[signs->count].whole = view->pictures[i].whole;
        signs->values[signs->count++].magnitude = number->magnitude;
    }
    Habit habit;
    learn_habit(signs, habit);
    for (size_t i = 1; i < signs->count; i++) {
        signs->values[i].leaps = leaps_at(signs, i);
        bool follows = signs->values[i].whole->recording == signs->values[i - 1].whole->recording;
        for (unsigned way = 0; way < 4; way++) {
            bool crossed = way & 1, crosses = way & 2;
            double step = step_to(signs, i, crosses) * (crosses ? -1 : 1);
            double often = *habit_of(habit, step_to(signs, i - 1, crossed), step);
            signs->values[i].bits[crossed][crosses] =
                follows ? (float)log2((fabs(step) + NOISE) / often) : 0;
        }
    }
    signs->bits_of_any = signs->count ? sum_over_all_signs(signs) : 0;
}

/* To say how many of the steps are changes, which are most often few, and then which. */
static double change_bits(double stays, double changes) {
    double ways = lgamma(stays + changes + 1) - lgamma(stays + 1) - lgamma(changes + 1);
    return log2(fmin((changes + 1) * (changes + 2), 2 * (stays + changes + 1))) + ways / M_LN2;
}

/* An icon changes at any time; a unit, as the value leaps. */
double signs_saving(const Signs *signs, unsigned dot) {
    double as_sign = -signs->bits_of_any;
    double steps[2][2] = {{0}}; /* by whether the value leaps, and the dot changes */
    bool was_lit = false, crossed = false;
    for (size_t i = 0; i < signs->count; i++) {
        bool lit = is_lit(signs->values[i].whole, dot), crosses = i > 0 && lit != was_lit;
        as_sign += sign_bits(signs, i, lit);
        if (i > 0) {
            as_sign += signs->values[i].bits[crossed][crosses];
            steps[signs->values[i].leaps][crosses]++;
        }
        was_lit = lit;
        crossed = crosses;
    }
    double as_icon = change_bits(steps[0][0] + steps[1][0], steps[0][1] + steps[1][1]);
    double as_unit = change_bits(steps[0][0], steps[0][1]) + change_bits(steps[1][0], steps[1][1]);
    return 1 + fmin(as_icon, as_unit) - as_sign;
}
