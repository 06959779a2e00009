/* The points of a meter that changes its range. They take turns: as 9.999 becomes 10.00, one goes
 * out, the next lights, and the digits fall tenfold. */
#include "glass/learn/marks.h"

#include <string.h>

/* Of a picture and the one before it, the one whose digits say more; and the other. */
static size_t finer(const FieldView *view, size_t i) {
    return view->pictures[i].number.magnitude > view->pictures[i - 1].number.magnitude ? i : i - 1;
}

static size_t coarser(const FieldView *view, size_t i) {
    return 2 * i - 1 - finer(view, i);
}

/* With 4000 counts, 39.99 becomes 40.0. */
static bool is_tenfold(const FieldView *view, size_t i) {
    const Number *fine = &view->pictures[finer(view, i)].number;
    const Number *coarse = &view->pictures[coarser(view, i)].number;
    return is_step(view, i) && fine->first == 0 && coarse->first <= 1 && fine->magnitude >= 100 &&
           fine->magnitude > 5 * coarse->magnitude && fine->magnitude < 20 * coarse->magnitude;
}

static bool changes_at_tenfold_steps(const FieldView *view, unsigned dot) {
    size_t changes = 0, tenfold = 0;
    for (size_t i = 1; i < view->picture_count; i++) {
        bool changes_here = is_step(view, i) && changes_at(view, i, dot);
        changes += changes_here;
        tenfold += changes_here && is_tenfold(view, i);
    }
    return tenfold > 0 && 4 * tenfold >= 3 * changes;
}

static bool moves_smoothly(const FieldView *view) {
    size_t steps = 0, leaps = 0;
    for (size_t i = 1; i < view->picture_count; i++) {
        steps += is_step(view, i);
        leaps += is_step(view, i) && view->pictures[finer(view, i)].number.magnitude >
                                         20 + 3 * view->pictures[coarser(view, i)].number.magnitude;
    }
    return 4 * leaps <= steps;
}

void find_ranges(FieldView *view) {
    memset(view->next_range, NO_DOT, sizeof view->next_range);
    view->moves_smoothly = moves_smoothly(view);
    if (!view->moves_smoothly)
        return;
    uint8_t dots[DOT_COUNT];
    size_t count = 0;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (is_free(view->study, dot) && changes_at_tenfold_steps(view, dot))
            dots[count++] = (uint8_t)dot;
    }
    for (size_t i = 1; i < view->picture_count; i++) {
        uint8_t by_finer[2] = {NO_DOT, NO_DOT}; /* by whether it is lit in the finer picture */
        for (size_t d = 0; d < count && is_tenfold(view, i); d++) {
            if (changes_at(view, i, dots[d]))
                by_finer[is_lit(view->pictures[finer(view, i)].whole, dots[d])] = dots[d];
        }
        if (by_finer[true] != NO_DOT && by_finer[false] != NO_DOT)
            view->next_range[by_finer[true]] = by_finer[false];
    }
}

bool is_of_a_range(const FieldView *view, unsigned dot) {
    return view->next_range[dot] != NO_DOT || memchr(view->next_range, (int)dot, DOT_COUNT);
}
