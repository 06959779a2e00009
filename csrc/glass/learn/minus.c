/* A minus that has a dot of its own. */
#include "glass/learn/marks.h"

#include <math.h>

static bool is_step(const FieldView *view, size_t i) {
    return view->pictures[i].number.shows == SHOWS_NUMBER &&
           view->pictures[i - 1].number.shows == SHOWS_NUMBER &&
           view->pictures[i].whole->recording == view->pictures[i - 1].whole->recording;
}

static double step_size(const FieldView *view, size_t i) {
    if (i == 0 || i == view->picture_count || !is_step(view, i))
        return 0;
    return fabs(view->pictures[i].number.magnitude - view->pictures[i - 1].number.magnitude);
}

/* Whether a step through zero here would be like the steps before and after it. */
static bool could_cross_zero(const FieldView *view, size_t i) {
    double span = view->pictures[i].number.magnitude + view->pictures[i - 1].number.magnitude;
    double usual = 1;
    for (size_t near = i > 2 ? i - 2 : 0; near <= i + 2 && near < view->picture_count; near++)
        usual = near == i ? usual : fmax(usual, step_size(view, near));
    return span > 0 && span <= 3 * usual + 3;
}

/* The bits that speak for a dot that is dark whenever the value returns to zero: there is no -0. */
static double zero_bits(const FieldView *view, unsigned dot) {
    double lit = 0, numbers = 1, returns = 0, zeros = 0, lit_zeros = 0;
    bool was_lit = false;
    for (size_t i = 0; i < view->picture_count; i++) {
        if (view->pictures[i].number.shows != SHOWS_NUMBER)
            continue;
        bool is_zero = view->pictures[i].number.magnitude == 0;
        bool lit_now = is_lit(view->pictures[i].whole, dot);
        numbers++;
        lit += lit_now;
        zeros += is_zero;
        lit_zeros += is_zero && lit_now;
        returns += is_zero && was_lit;
        was_lit = !is_zero && (was_lit || lit_now);
    }
    return lit_zeros > 0 ? -4 - 20 * lit_zeros / zeros : -returns * log2(1 - lit / numbers);
}

/* And those for a dot that changes as the value passes through zero. */
static double crossing_bits(const FieldView *view, unsigned dot) {
    double counts[2][2] = {{0}}; /* by whether it could cross, and whether the dot changed */
    double least_dark = HUGE_VAL, most_lit = 0;
    for (size_t i = 1; i < view->picture_count; i++) {
        if (!is_step(view, i))
            continue;
        double now = view->pictures[i].number.magnitude;
        bool lit = is_lit(view->pictures[i].whole, dot);
        most_lit = lit ? fmax(most_lit, now) : most_lit;
        least_dark = lit ? least_dark : fmin(least_dark, now);
        counts[could_cross_zero(view, i)][lit != is_lit(view->pictures[i - 1].whole, dot)]++;
    }
    double near = counts[1][0] + counts[1][1] + 1, far = counts[0][0] + counts[0][1] + 1;
    double share = near / (near + far), bits = -HUGE_VAL;
    for (int misses = 1; misses <= 9; misses *= 3) {
        double missed = (1 - share) * misses / 20;
        bits = fmax(bits,
                    counts[1][1] * log2((1 - missed) / share) + counts[0][1] * log2(misses / 20.0));
    }
    /* A dot for "zero" or "low" also changes there, but no value is shown both with and without it.
     */
    return most_lit <= least_dark ? fmin(bits, 0) - 20 : bits + zero_bits(view, dot);
}

/* A minus that moves along with the number needs one more place when the digits are full. */
static bool is_floating_minus(const FieldView *view, unsigned dot) {
    size_t on_digits = 0, lit = 0, taken_over = 0;
    for (size_t i = 0; i < view->picture_count; i++) {
        const Number *number = &view->pictures[i].number;
        if (number->shows != SHOWS_NUMBER)
            continue;
        on_digits += number->is_negative;
        if (is_lit(view->pictures[i].whole, dot) && number->first > 0)
            return false;
        lit += is_lit(view->pictures[i].whole, dot);
        if (i > 0 && is_lit(view->pictures[i].whole, dot))
            taken_over += view->pictures[i - 1].number.is_negative;
    }
    return on_digits >= 5 && lit >= 3 && taken_over > 0;
}

void find_minus(FieldView *view) {
    enum { EVIDENT_BITS = 7 };
    Wanted wanted = {0};
    for (size_t h = 0; h < view->study->hint_count; h++) {
        if (view->words[h] && view->words[h]->is_negative && !view->hinted[h].is_negative)
            wanted.lit |= UINT32_C(1) << h;
        else if (view->words[h])
            wanted.dark |= UINT32_C(1) << h;
    }
    double most = wanted.lit ? -HUGE_VAL : EVIDENT_BITS;
    unsigned best = NO_DOT;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (!is_as_wanted(view->study, wanted, dot))
            continue;
        double bits = is_floating_minus(view, dot) ? EVIDENT_BITS + 1 : crossing_bits(view, dot);
        bits += 0.5 * is_beside(view, 0, dot);
        if (bits > most) {
            most = bits;
            best = dot;
        }
    }
    if (best != NO_DOT)
        take_mark(view, &view->field->minus, best, wanted, "-");
}
