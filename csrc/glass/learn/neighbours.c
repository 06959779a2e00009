/* Digits that are wired like one that has been found. */
#include "glass/learn/finder.h"

#include <stdlib.h>

/* `digit` moved by `offset` dots, if those are free. */
static bool move_digit(const Finder *finder, const LearnedDigit *digit, int offset,
                       Candidate *candidate) {
    *candidate = (Candidate){.found_by = FOUND_BY_NEIGHBOUR};
    for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++) {
        int from = (int)dot_number(digit->dots[segment]), to = from + offset;
        bool is_in_step = offset % LCD1621_COMS == 0 || from / LCD1621_COMS == to / LCD1621_COMS;
        if (!digit->dots[segment].wired || to < 0 || to >= DOT_COUNT || !is_in_step ||
            finder->study->is_taken[to])
            return false;
        candidate->dots[segment] = (uint8_t)to;
    }
    score_candidate(finder, candidate);
    return true;
}

bool best_neighbour(const Finder *finder, Candidate *best,
                    bool (*is_wanted)(const Finder *, const Candidate *, int offset)) {
    const Learned *learned = finder->study->learned;
    bool has_one = false;
    for (size_t d = 0; d < learned->digit_count; d++) {
        for (int offset = -DOT_COUNT; offset < DOT_COUNT; offset++) {
            Candidate moved;
            if (move_digit(finder, &learned->digits[d], offset, &moved) &&
                is_wanted(finder, &moved, offset) && (!has_one || moved.rank > best->rank)) {
                *best = moved;
                has_one = true;
            }
        }
    }
    return has_one;
}

bool speaks_for_itself(const Finder *finder, const Candidate *candidate, int offset) {
    (void)offset;
    return count_bits(candidate->numerals) >= 3 && candidate->score > 0 && !candidate->is_bar &&
           is_digit_legible(finder, candidate) &&
           behaves_as_digit(candidate, &finder->sample, finder->study);
}

static bool is_a_stride(const Learned *learned, int offset) {
    int least = 0, apart = 0;
    for (size_t d = 0; d < learned->digit_count; d++) {
        for (size_t other = 0; other < d; other++) {
            if (is_wired_alike(&learned->digits[d], &learned->digits[other], &apart) &&
                (!least || abs(apart) < least))
                least = abs(apart);
        }
    }
    return abs(offset) == (least ? least : DIGIT_DOTS);
}

bool continues_the_row(const Finder *finder, const Candidate *candidate, int offset) {
    unsigned lit = 0;
    for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++)
        lit += is_free(finder->study, candidate->dots[segment]);
    if (!is_a_stride(finder->study->learned, offset))
        return false;
    /* Two or three icons that stay lit can pass for a 1 or a 7. */
    bool is_leading_one = candidate->numerals == 1U << 1 && candidate->gain > 0;
    bool is_hinted = candidate->score > candidate->gain - ALIKE_BITS;
    if (lit < 4 && !is_leading_one && !is_hinted)
        return false;
    if (candidate->numerals)
        return is_digit_legible(finder, candidate) &&
               (candidate->illegible == 0 || candidate->gain > 0);
    return lit >= 4 && candidate->illegible == 0;
}
