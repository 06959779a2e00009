/* A minus that has a dot of its own. */
#include "glass/learn/signs.h"

#include <math.h>

/* A dot for "zero", "low" or "in use" changes near zero too, but it goes by the magnitude. */
static bool goes_by_magnitude(const Signs *signs, unsigned dot) {
    double least[2] = {HUGE_VAL, HUGE_VAL}, most[2] = {0};
    for (size_t i = 0; i < signs->count; i++) {
        bool lit = is_lit(signs->values[i].whole, dot);
        least[lit] = fmin(least[lit], signs->values[i].magnitude);
        most[lit] = fmax(most[lit], signs->values[i].magnitude);
    }
    return most[true] < least[false] || most[false] < least[true];
}

/* A minus blinks with its number, and does not change while that stands. Nor does a glass that has
 * one draw another on its digits. */
static double company_bits(const FieldView *view, unsigned dot) {
    double bits = 0, blinks = 0, stays = 0, on_digits = 0;
    for (size_t i = 1; i + 1 < view->picture_count; i++) {
        const Number *before = &view->pictures[i - 1].number, *now = &view->pictures[i].number;
        bool was_lit = is_lit(view->pictures[i - 1].whole, dot);
        bool changes = changes_at(view, i, dot);
        on_digits += now->shows == SHOWS_NUMBER && now->is_negative;
        if (before->shows != SHOWS_NUMBER)
            continue;
        if (now->shows != SHOWS_NUMBER)
            *(changes ? &blinks : &stays) += was_lit && is_lit(view->pictures[i + 1].whole, dot);
        else if (changes && now->magnitude == before->magnitude)
            bits -= log2(1 + now->magnitude);
    }
    return bits - 6 * fmin(on_digits, 2) + (stays ? -2 : 3 * fmin(blinks, 2));
}

static double minus_bits(const FieldView *view, unsigned dot) {
    double bits = signs_saving(view->signs, dot) + company_bits(view, dot);
    return goes_by_magnitude(view->signs, dot) ? fmin(bits, 0) - 20 : bits;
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
    enum { EVIDENT_BITS = 3, THINKABLE_BITS = -6 };
    Wanted wanted = {0};
    for (size_t h = 0; h < view->study->hint_count; h++) {
        if (view->words[h] && view->words[h]->is_negative && !view->hinted[h].is_negative)
            wanted.lit |= UINT32_C(1) << h;
        else if (view->words[h])
            wanted.dark |= UINT32_C(1) << h;
    }
    signs_take(view->signs, view);
    double most = wanted.lit ? -HUGE_VAL : EVIDENT_BITS;
    unsigned best = NO_DOT;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (!is_as_wanted(view->study, wanted, dot) || (!wanted.lit && is_of_a_range(view, dot)))
            continue;
        double bits = is_floating_minus(view, dot) ? EVIDENT_BITS + 1 : minus_bits(view, dot);
        bits += 0.5 * is_beside(view, 0, dot);
        view->study->may_be_minus[dot] |= bits > THINKABLE_BITS;
        if (bits > most) {
            most = bits;
            best = dot;
        }
    }
    if (best != NO_DOT)
        take_mark(view, &view->field->minus, best, wanted, "-");
}
