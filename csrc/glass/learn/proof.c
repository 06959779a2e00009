/* Whether any other choice of dots would do as well as a digit's. */
#include "glass/learn/finder.h"

#include <string.h>

static bool is_rival(const Candidate *digit, const Candidate *other) {
    return memcmp(digit->dots, other->dots, sizeof digit->dots) != 0 &&
           count_bits(other->numerals) + 1 >= count_bits(digit->numerals) &&
           other->oddness < digit->oddness + PROOF_BITS;
}

bool is_digit_proved(const Finder *finder, const Candidate *digit) {
    if ((digit->numerals | 1) != ALL_NUMERALS || digit->gain < finder->scattered_bits + PROOF_BITS)
        return false;
    for (unsigned i = 0; i < DIGIT_SEGMENTS * DOT_COUNT; i++) {
        unsigned dot = i / DIGIT_SEGMENTS;
        if (!dot_is_lit(dot_numbered(dot), finder->study->ever_lit))
            continue;
        Candidate changed = candidate_with_dot(finder, digit, i % DIGIT_SEGMENTS, dot);
        if (is_rival(digit, &changed))
            return false;
    }
    for (const Candidate *other = finder->pool; other < finder->pool + finder->pool_count;
         other++) {
        for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++) {
            if (is_among_dots(digit->dots, DIGIT_SEGMENTS, other->dots[segment]) &&
                is_rival(digit, other))
                return false;
        }
    }
    return true;
}

void note_twins(const Finder *finder, const Candidate *candidate, LearnedDigit *digit) {
    for (unsigned one = 0; one < DIGIT_SEGMENTS; one++) {
        for (unsigned other = 0; other < one; other++) {
            const uint8_t *alike = finder->sample.alike;
            if (alike[candidate->dots[one]] == alike[candidate->dots[other]] ||
                candidate->dots[other] == NO_DOT)
                continue;
            Candidate swapped = candidate_with_dot(finder, candidate, one, candidate->dots[other]);
            if (swapped.gain > candidate->gain - 1 &&
                count_bits(swapped.numerals) >= count_bits(candidate->numerals)) {
                digit->could_swap[0] = (uint8_t)one;
                digit->could_swap[1] = (uint8_t)other;
            }
        }
    }
}
