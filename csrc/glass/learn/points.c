/* Finds a field's decimal points and colons. A place is the digit that a point follows. */
#include "glass/learn/marks.h"

#include <math.h>

static LearnedMark *point_at(const FieldView *view, size_t place) {
    return &view->study->learned->digits[view->order[place]].point;
}

/* The place of a point that has been found and is lit; -1 for none. */
static int lit_point(const FieldView *view, const Whole *whole) {
    for (size_t place = 0; place < view->count; place++) {
        if (dot_is_lit(point_at(view, place)->dot, whole->lit) &&
            *point_at(view, place)->text == '.')
            return (int)place;
    }
    return -1;
}

typedef struct {
    size_t numbers, lit;
    size_t support;   /* it is lit after a 0 that would else be blank, as in 0.5 */
    size_t conflicts; /* with such a 0, with a blank before it, or with another point */
    size_t idle;      /* it is lit while the field shows no number */
    double strays; /* it changes while the digits hardly do, less twice the times that they leap */
} Evidence;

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

static bool is_near(double value, double other) {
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
        const Number *before = &view->pictures[i ? i - 1 : 0].number;
        if (i > 0 && before->shows == SHOWS_NUMBER &&
            lit != is_lit(view->pictures[i - 1].whole, dot))
            evidence.strays += is_near(number->magnitude, before->magnitude) ? 1 : -2;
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
static bool changes_range(const FieldView *view, size_t place, unsigned dot, bool is_strict) {
    size_t changes = 0, smooth = 0;
    for (size_t i = 2; i + 1 < view->picture_count; i++) {
        bool lit = is_lit(view->pictures[i].whole, dot);
        size_t with = lit ? i : i - 1, without = lit ? i - 1 : i;
        const Number *near = &view->pictures[with].number, *far = &view->pictures[without].number;
        if (lit == is_lit(view->pictures[i - 1].whole, dot) || near->shows != SHOWS_NUMBER ||
            far->shows != SHOWS_NUMBER)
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

static bool could_be_point(const FieldView *view, size_t place, unsigned dot, Evidence *evidence) {
    bool is_colon;
    if (point_at(view, place)->dot.wired ||
        !is_as_wanted(view->study, wanted_at(view, place, &is_colon), dot))
        return false;
    *evidence = weigh_point(view, place, dot);
    return is_clean(evidence);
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
    if (!moves_smoothly(view))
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
    while (take_range_point(view, true) || take_range_point(view, false))
        continue;
    size_t side = known_side(view);
    if (!take_spare_dots(view, side) && side == 0)
        take_spare_dots(view, 1);
}
