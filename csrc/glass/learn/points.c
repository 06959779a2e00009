/* Finds a field's decimal points and colons. */
#include "glass/learn/points.h"

#include <math.h>

LearnedMark *point_at(const FieldView *view, size_t place) {
    return &view->study->learned->digits[view->order[place]].point;
}

int lit_point(const FieldView *view, const Whole *whole) {
    for (size_t place = 0; place < view->count; place++) {
        if (dot_is_lit(point_at(view, place)->dot, whole->lit) &&
            *point_at(view, place)->text == '.')
            return (int)place;
    }
    return -1;
}

/* A few blanks may be a digit that blinked. */
static bool drops_leading_zeros(const FieldView *view) {
    size_t blanks = 0, zeros = 0;
    for (size_t i = 0; i < view->picture_count; i++) {
        const Number *number = &view->pictures[i].number;
        blanks += number->shows == SHOWS_NUMBER && number->first > 0;
        zeros += number->shows == SHOWS_NUMBER && number->first == 0 && number->significant > 0;
    }
    return blanks > zeros / 4;
}

bool is_near(double value, double other) {
    return other >= 20 && value > other / 2.5 && value < other * 2.5;
}

static Evidence weigh_point(const FieldView *view, size_t place, unsigned dot) {
    Evidence evidence = {0};
    bool drops_zeros = drops_leading_zeros(view);
    for (size_t i = 0; i < view->picture_count; i++) {
        const Number *number = &view->pictures[i].number;
        bool lit = is_lit(view->pictures[i].whole, dot);
        if (number->shows != SHOWS_NUMBER) {
            evidence.idle += lit;
            continue;
        }
        bool has_zero = drops_zeros && number->first < number->significant;
        bool is_implied = has_zero && number->first == place;
        evidence.numbers++;
        if (i > 0 && is_step(view, i) && changes_at(view, i, dot))
            evidence.strays +=
                is_near(number->magnitude, view->pictures[i - 1].number.magnitude) ? 1 : -2;
        evidence.lit += lit;
        evidence.support += lit && is_implied;
        if (lit)
            evidence.conflicts += number->first > place || (has_zero && !is_implied) ||
                                  number->end <= place + 1 ||
                                  lit_point(view, view->pictures[i].whole) >= 0;
        else
            evidence.conflicts += is_implied;
    }
    return evidence;
}

static bool is_clean(const Evidence *evidence) {
    return evidence->lit > 0 && evidence->conflicts <= evidence->lit / 10 &&
           evidence->conflicts <= evidence->support / 2 + evidence->lit / 100;
}

static Wanted wanted_at(const FieldView *view, size_t place, bool *is_colon) {
    Wanted wanted = {0};
    *is_colon = false;
    for (size_t h = 0; h < view->study->hint_count; h++) {
        const HintWord *word = view->words[h];
        if (!word)
            continue;
        size_t end = view->hinted[h].end;
        uint32_t bit = end > place ? UINT32_C(1) << (end - 1 - place) : 0;
        *((word->points | word->colons) & bit ? &wanted.lit : &wanted.dark) |= UINT32_C(1) << h;
        *is_colon |= (word->colons & bit) != 0;
    }
    return wanted;
}

static bool take_most_evident(FieldView *view) {
    double most = -HUGE_VAL;
    size_t best_place = 0;
    unsigned best = NO_DOT;
    bool is_colon;
    for (size_t place = 0; place < view->count; place++) {
        Wanted wanted = wanted_at(view, place, &is_colon);
        for (unsigned dot = 0; dot < DOT_COUNT && !point_at(view, place)->dot.wired; dot++) {
            if (!is_as_wanted(view->study, wanted, dot))
                continue;
            Evidence evidence = weigh_point(view, place, dot);
            if (!wanted.lit && !(evidence.support > 0 && is_clean(&evidence)))
                continue;
            bool is_before_next = place + 1 < view->count && is_beside(view, place + 1, dot);
            double merit = 4.0 * ((double)evidence.support - (double)evidence.conflicts) -
                           (double)evidence.idle - fmax(0, evidence.strays) +
                           4.0 * is_of_a_range(view, dot) + 0.5 * is_beside(view, place, dot) +
                           0.3 * is_before_next + 2.0 * changes_range(view, place, dot, true) +
                           (double)evidence.lit / (double)(evidence.numbers + 1);
            if (merit > most) {
                most = merit;
                best_place = place;
                best = dot;
            }
        }
    }
    if (best == NO_DOT)
        return false;
    Wanted wanted = wanted_at(view, best_place, &is_colon);
    take_mark(view, point_at(view, best_place), best, wanted, is_colon ? ":" : ".");
    return true;
}

void find_evident_points(FieldView *view) {
    while (take_most_evident(view))
        continue;
}

bool could_be_point(const FieldView *view, size_t place, unsigned dot, Evidence *evidence) {
    bool is_colon;
    if (point_at(view, place)->dot.wired ||
        !is_as_wanted(view->study, wanted_at(view, place, &is_colon), dot))
        return false;
    *evidence = weigh_point(view, place, dot);
    return is_clean(evidence);
}

/* A point goes out with its number. A unit at the same address stays lit. */
static bool outlasts_number(const FieldView *view, const Evidence *evidence) {
    return evidence->idle >= 2 &&
           4 * evidence->idle > 3 * (view->picture_count - evidence->numbers);
}

/* A digit's spare dot is its point, on one side throughout: 0 for the right, 1 for the left. If
 * such dots take turns so that nearly every number has one, they are taken. */
static bool take_spare_dots(FieldView *view, size_t side) {
    size_t numbers = 0, with_point = 0, guessed = 0;
    uint8_t places[LEARN_MOST_DIGITS];
    for (;;) {
        Evidence best = {0}, evidence;
        unsigned best_dot = NO_DOT;
        for (size_t i = 0; i < (view->count - 1) * DOT_COUNT; i++) {
            unsigned dot = (unsigned)(i % DOT_COUNT);
            size_t place = i / DOT_COUNT;
            if (is_beside(view, place + side, dot) && could_be_point(view, place, dot, &evidence) &&
                !outlasts_number(view, &evidence) &&
                (evidence.lit > best.lit ||
                 (evidence.lit == best.lit && evidence.idle < best.idle))) {
                best = evidence;
                best_dot = dot;
                places[guessed] = (uint8_t)place;
            }
        }
        if (best_dot == NO_DOT)
            break;
        take_mark(view, point_at(view, places[guessed++]), best_dot, (Wanted){0}, ".");
    }
    for (size_t i = 0; i < view->picture_count; i++) {
        bool is_number = view->pictures[i].number.shows == SHOWS_NUMBER;
        numbers += is_number;
        with_point += is_number && lit_point(view, view->pictures[i].whole) >= 0;
    }
    if (with_point * 20 >= numbers * 19)
        return true;
    while (guessed--) {
        LearnedMark *point = point_at(view, places[guessed]);
        view->study->is_taken[dot_number(point->dot)] = false;
        *point = (LearnedMark){0};
    }
    return false;
}

static size_t known_side(const FieldView *view) {
    for (size_t place = 0; place + 1 < view->count; place++) {
        Dot dot = point_at(view, place)->dot;
        if (dot.wired && !is_beside(view, place, dot_number(dot)) &&
            is_beside(view, place + 1, dot_number(dot)))
            return 1;
    }
    return 0;
}

void guess_points(FieldView *view) {
    guess_range_points(view);
    size_t side = known_side(view);
    if (!take_spare_dots(view, side) && side == 0)
        take_spare_dots(view, 1);
}
