/* What the files that choose the digits share. */
#ifndef LEARN_FINDER_H
#define LEARN_FINDER_H

#include "glass/learn/sample.h"

enum {
    POOL_SIZE = 256,
    FEW_NUMERALS = 4, /* a digit with fewer needs a neighbour or hints to speak for it */
    ALIKE_BITS = 5,   /* to name a digit that is wired like another */
    GUESS_BITS = 200, /* among rivals, the one that meets a hint comes first */
    HINT_BITS = 3,    /* for a numeral that a hint has and no other digit shows */
    PROOF_BITS = 10,  /* chance must be a thousand times too small to explain a proved digit */
};

typedef struct {
    Study *study;
    Sample sample;
    double scattered_bits; /* to name any seven of the dots */
    long effort;
    size_t most_illegible; /* pictures, for a digit with nine numerals or more */
    bool wants_low_digits; /* and no others, in the present search */
    size_t pool_count;
    Candidate pool[POOL_SIZE];
    uint8_t accepted[LEARN_MOST_DIGITS][DIGIT_SEGMENTS];
    uint8_t unexplained[LEARN_MOST_HINTS][10]; /* of each numeral in each hint */
} Finder;

/* ---- candidates.c ---- */

uint8_t candidate_symbol(const Finder *finder, const Candidate *candidate, const Whole *whole);

/* From the lowest address to the highest, and at least the two that a digit needs. */
unsigned address_span(const uint8_t dots[DIGIT_SEGMENTS]);

void score_candidate(const Finder *finder, Candidate *candidate);

bool is_among_dots(const uint8_t dots[DIGIT_SEGMENTS], size_t count, unsigned dot);

/* Tries each dot that lights as the liveliest segment does as the middle of the digit. */
bool gather_dots(const Finder *finder, Candidate *candidate);

/* One dot of the digit is changed: for another of its own, or for `dot`. */
Candidate candidate_with_dot(const Finder *finder, const Candidate *digit, size_t segment,
                             unsigned dot);

/* A stray dot can turn some 5s into 6s, and so pass for a digit with more numerals than the true.
 */
void improve_digit(const Finder *finder, Candidate *digit);

/* Words take several digits, so one with few numerals must not be the only one with letters. */
bool is_digit_legible(const Finder *finder, const Candidate *candidate);

/* ---- proof.c ---- */

/* Neighbours and hints count for nothing here. A leading digit need not show 0. */
bool is_digit_proved(const Finder *finder, const Candidate *digit);

/* Where no 0 is shown, a 4 and a 7 with its f differ only in which dot is a and which is g. */
void note_twins(const Finder *finder, const Candidate *candidate, LearnedDigit *digit);

/* ---- neighbours.c ---- */

/* The best digit that is wired like one already found, and that `is_wanted` takes. */
bool best_neighbour(const Finder *finder, Candidate *best,
                    bool (*is_wanted)(const Finder *, const Candidate *, int offset));

bool speaks_for_itself(const Finder *finder, const Candidate *candidate, int offset);

/* A digit that hardly changes, such as the 2 of a room's temperature or the C after it. */
bool continues_the_row(const Finder *finder, const Candidate *candidate, int offset);

#endif
