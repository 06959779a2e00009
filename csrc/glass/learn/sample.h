/* A few hundred different pictures, held dot by dot, and how well seven dots do as a digit there.
 */
#ifndef LEARN_SAMPLE_H
#define LEARN_SAMPLE_H

#include "glass/learn/study.h"

enum { SAMPLE_WORDS = 8, SAMPLE_SIZE = 64 * SAMPLE_WORDS, PATTERNS = 1 << DIGIT_SEGMENTS };

/* Bit n stands for picture n. */
typedef struct {
    uint64_t words[SAMPLE_WORDS];
} Column;

/* Each array by dot has one more entry, for NO_DOT, which never lights. */
typedef struct {
    size_t count;
    const Whole *pictures[SAMPLE_SIZE];
    Column columns[DOT_COUNT + 1];
    uint8_t is_lit[DOT_COUNT + 1][SAMPLE_SIZE];
    double bits[DOT_COUNT + 1];   /* to describe that dot by itself */
    uint8_t alike[DOT_COUNT + 1]; /* the first dot that lights exactly as it does */
    uint8_t symbols[PATTERNS];
    double n_log_n[SAMPLE_SIZE + 1];
} Sample;

void sample_take(Sample *sample, const Study *study);

typedef struct {
    uint8_t dots[DIGIT_SEGMENTS];
    unsigned numerals;  /* bit n: it shows n */
    unsigned letters;   /* pictures in which it shows one */
    unsigned illegible; /* likewise */
    bool is_bar;        /* each of its shapes holds all the smaller ones */
    double oddness;     /* the bits that its letters and illegible shapes cost */
    double gain;        /* the bits that are saved by taking its dots together, less those */
    double score;       /* the gain, less the bits to name its dots, and with what hints add */
    double rank;        /* among its rivals: the score, and far less if it goes against a hint */
    FoundBy found_by;
} Candidate;

/* Fills in all but score and rank. */
void candidate_weigh(Candidate *candidate, const Sample *sample);

/* ---- conduct.c ---- */

/* The segments that are lit, with a in bit 0. */
unsigned pattern_at(const uint8_t dots[DIGIT_SEGMENTS], const Whole *whole);

/* Adds the dots that look like steps of a bar. */
void bar_chains(const Sample *sample, bool is_barred[DOT_COUNT]);

enum { LOW_NUMERALS = 3 };

/* It shows 1, 2, 3 and so on with no gap and nothing odd, as the leading digit of 4000 counts does.
 * Bars and icons hardly form just those. */
bool is_low_digit(const Candidate *candidate);

bool behaves_as_digit(const Candidate *candidate, const Sample *sample, const Study *study);

static inline unsigned count_bits(uint64_t bits) {
    return (unsigned)__builtin_popcountll(bits);
}

#endif
