/* Scores and mends seven dots as a digit. */
#include "glass/learn/finder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

uint8_t candidate_symbol(const Finder *finder, const Candidate *candidate, const Whole *whole) {
    return finder->sample.symbols[pattern_at(candidate->dots, whole)];
}

unsigned address_span(const uint8_t dots[DIGIT_SEGMENTS]) {
    unsigned low = LCD1621_SEGS, high = 0;
    for (unsigned segment = 0; segment < DIGIT_SEGMENTS; segment++) {
        unsigned seg = dots[segment] / LCD1621_COMS;
        low = seg < low ? seg : low;
        high = seg > high && seg < LCD1621_SEGS ? seg : high;
    }
    return high > low ? high - low + 1 : 2;
}

/* Dots at neighbouring addresses take fewer bits to name. That only tips an even balance. */
static double naming_bits(const Finder *finder, const Candidate *candidate) {
    if (candidate->found_by == FOUND_BY_NEIGHBOUR)
        return ALIKE_BITS;
    double dots = LCD1621_COMS * address_span(candidate->dots);
    return fmin(finder->scattered_bits, 3 + DIGIT_SEGMENTS * log2(dots - 3)) + dots / 1000;
}

void score_candidate(const Finder *finder, Candidate *candidate) {
    candidate_weigh(candidate, &finder->sample);
    candidate->score = candidate->gain - naming_bits(finder, candidate);
    candidate->rank = candidate->score;
    for (size_t h = 0; h < finder->study->hint_count; h++) {
        static const uint8_t NONE[10];
        const Whole *whole = finder->study->seen[h].whole;
        uint8_t symbol = whole ? candidate_symbol(finder, candidate, whole) : SYMBOL_BLANK;
        if (symbol > 9)
            continue;
        bool is_explained = finder->unexplained[h][symbol];
        candidate->score += is_explained ? HINT_BITS : -HINT_BITS;
        candidate->rank += is_explained ? HINT_BITS : -HINT_BITS;
        if (!is_explained && memcmp(finder->unexplained[h], NONE, sizeof NONE) != 0)
            candidate->rank -= GUESS_BITS;
    }
}

bool is_among_dots(const uint8_t dots[DIGIT_SEGMENTS], size_t count, unsigned dot) {
    return memchr(dots, (int)dot, count) != NULL;
}

/* Of the free dots that light as each of `kinds` does, takes those nearest to `near`. Returns how
 * far they lie from it, or -1 if there are too few. */
static int choose_dots(const Finder *finder, const uint8_t kinds[DIGIT_SEGMENTS], int near,
                       uint8_t dots[DIGIT_SEGMENTS]) {
    const uint8_t *alike = finder->sample.alike;
    int total = 0;
    for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++) {
        unsigned kind = alike[kinds[segment]];
        dots[segment] = NO_DOT;
        if (kind == alike[NO_DOT])
            continue;
        int least = DOT_COUNT;
        for (unsigned dot = kind; dot < DOT_COUNT; dot++) {
            if (alike[dot] == kind && abs((int)dot - near) < least &&
                !finder->study->is_taken[dot] && !is_among_dots(dots, segment, dot)) {
                least = abs((int)dot - near);
                dots[segment] = (uint8_t)dot;
            }
        }
        if (least == DOT_COUNT)
            return -1;
        total += least;
    }
    return total;
}

bool gather_dots(const Finder *finder, Candidate *candidate) {
    const Sample *sample = &finder->sample;
    uint8_t kinds[DIGIT_SEGMENTS], dots[DIGIT_SEGMENTS], liveliest = candidate->dots[0];
    memcpy(kinds, candidate->dots, sizeof kinds);
    for (size_t segment = 1; segment < DIGIT_SEGMENTS; segment++)
        liveliest =
            sample->bits[kinds[segment]] > sample->bits[liveliest] ? kinds[segment] : liveliest;
    for (int near = 0; near < DOT_COUNT; near++) {
        if (sample->alike[near] != sample->alike[liveliest] || finder->study->is_taken[near])
            continue;
        if (choose_dots(finder, kinds, near & ~7, dots) < 0)
            return false;
        memcpy(candidate->dots, dots, sizeof dots);
        return true;
    }
    return false;
}

Candidate candidate_with_dot(const Finder *finder, const Candidate *digit, size_t segment,
                             unsigned dot) {
    Candidate changed = *digit;
    uint8_t *own = dot == NO_DOT ? NULL : memchr(changed.dots, (int)dot, DIGIT_SEGMENTS);
    if (own)
        *own = changed.dots[segment];
    changed.dots[segment] = (uint8_t)dot;
    changed.found_by = FOUND_BY_NUMERALS;
    score_candidate(finder, &changed);
    return changed;
}

void improve_digit(const Finder *finder, Candidate *digit) {
    for (bool is_better = true; is_better;) {
        is_better = false;
        for (unsigned i = 0; i < DIGIT_SEGMENTS * (NO_DOT + 1); i++) {
            unsigned dot = i / DIGIT_SEGMENTS;
            if (dot != NO_DOT && !is_free(finder->study, dot))
                continue;
            Candidate changed = candidate_with_dot(finder, digit, i % DIGIT_SEGMENTS, dot);
            bool loses_numerals = count_bits(changed.numerals) < count_bits(digit->numerals);
            if (changed.rank > digit->rank + 1 &&
                (!loses_numerals || changed.score > digit->score + 1) && !changed.is_bar &&
                changed.illegible == 0 && changed.oddness <= digit->oddness) {
                *digit = changed;
                is_better = true;
            }
        }
    }
}

bool is_digit_legible(const Finder *finder, const Candidate *candidate) {
    const Sample *sample = &finder->sample;
    if (count_bits(candidate->numerals) >= 9)
        return candidate->illegible <= finder->most_illegible &&
               candidate->letters <= sample->count / 2;
    const Learned *learned = finder->study->learned;
    size_t lone = 0;
    for (size_t i = 0; i < sample->count; i++) {
        bool is_lone = candidate_symbol(finder, candidate, sample->pictures[i]) >= SYMBOL_LETTER;
        for (size_t d = 0; d < learned->digit_count && is_lone; d++)
            is_lone = sample->symbols[pattern_at(finder->accepted[d], sample->pictures[i])] <
                      SYMBOL_LETTER;
        lone += is_lone;
    }
    size_t allowed = learned->digit_count ? 1 : 2 + sample->count / 10;
    if (count_bits(candidate->numerals) == 8 || candidate->found_by == FOUND_BY_NEIGHBOUR)
        allowed += sample->count / 40;
    return lone <= allowed && candidate->illegible <= 1 + sample->count / 50;
}
