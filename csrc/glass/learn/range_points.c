/* Places the points that change with a meter's range. */
#include "glass/learn/points.h"

#include <math.h>

/* Whether a free dot lights in the one picture and not in the other, as the next point would. */
static bool hands_over(const FieldView *view, size_t with, size_t without) {
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (is_free(view->study, dot) && is_lit(view->pictures[without].whole, dot) &&
            !is_lit(view->pictures[with].whole, dot))
            return true;
    }
    return false;
}

/* Whether the value runs on smoothly each time that the dot changes, if it is this point, while
 * the digits jump tenfold: 99.9 to 100. If `is_strict`, a change to a point that is yet to be
 * found says nothing. */
bool changes_range(const FieldView *view, size_t place, unsigned dot, bool is_strict) {
    size_t changes = 0, smooth = 0;
    for (size_t i = 2; i + 1 < view->picture_count; i++) {
        bool lit = is_lit(view->pictures[i].whole, dot);
        size_t with = lit ? i : i - 1, without = lit ? i - 1 : i;
        const Number *near = &view->pictures[with].number, *far = &view->pictures[without].number;
        if (!is_step(view, i) || !changes_at(view, i, dot))
            continue;
        int other = lit_point(view, view->pictures[without].whole);
        double shift = (double)place + 1 - (other >= 0 ? other + 1 : (double)far->end);
        if (other < 0 && is_strict && hands_over(view, with, without))
            continue;
        changes++;
        smooth +=
            is_near(near->magnitude * pow(10, shift), far->magnitude) &&
            far->first + near->first <= 1 &&
            (is_near(view->pictures[i - 2].number.magnitude,
                     view->pictures[i - 1].number.magnitude) ||
             is_near(view->pictures[i + 1].number.magnitude, view->pictures[i].number.magnitude));
    }
    return smooth > 0 && smooth * 4 >= changes * 3;
}

/* A meter that changes its range fills its digits in all but the finest. */
static bool fills_digits_without(const FieldView *view, unsigned dot) {
    size_t without = 0, short_ones = 0;
    for (size_t i = 0; i < view->picture_count; i++) {
        const Number *number = &view->pictures[i].number;
        const Whole *whole = view->pictures[i].whole;
        if (number->shows != SHOWS_NUMBER || number->is_negative || is_lit(whole, dot) ||
            lit_point(view, whole) >= 0)
            continue;
        without++;
        short_ones += number->significant > 1;
    }
    return short_ones * 20 <= without;
}

static bool take_range_point(FieldView *view, bool is_strict) {
    if (!view->moves_smoothly)
        return false;
    Evidence evidence;
    for (size_t place = view->count - 1; place-- > 0;) {
        for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
            if ((is_strict || !is_of_a_range(view, dot)) &&
                could_be_point(view, place, dot, &evidence) &&
                changes_range(view, place, dot, is_strict) && fills_digits_without(view, dot)) {
                take_mark(view, point_at(view, place), dot, (Wanted){0}, ".");
                return true;
            }
        }
    }
    return false;
}

/* Points that take turns have their places when there is one for each gap between the digits. */
static void take_all_ranges(FieldView *view) {
    for (unsigned first = 0; first < DOT_COUNT && view->count > 2; first++) {
        size_t place = 0;
        Evidence evidence;
        for (unsigned dot = first; place + 1 < view->count && dot != NO_DOT &&
                                   could_be_point(view, place, dot, &evidence);
             dot = view->next_range[dot])
            place++;
        if (place + 1 < view->count)
            continue;
        place = 0;
        for (unsigned dot = first; place + 1 < view->count; dot = view->next_range[dot])
            take_mark(view, point_at(view, place++), dot, (Wanted){0}, ".");
    }
}

void find_range_points(FieldView *view) {
    take_all_ranges(view);
    while (take_range_point(view, true))
        continue;
}

void guess_range_points(FieldView *view) {
    while (take_range_point(view, true) || take_range_point(view, false))
        continue;
}
