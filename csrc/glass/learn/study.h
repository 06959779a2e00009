/* What the steps of learning share. They run in the order in which they stand here. */
#ifndef LEARN_STUDY_H
#define LEARN_STUDY_H

#include "glass/learn/learn.h"

enum { NO_DOT = DOT_COUNT, ALL_NUMERALS = (1 << 10) - 1, HINT_MOST_WORDS = 8 };

/* What a digit shows, beside the numerals 0 to 9. */
enum { SYMBOL_BLANK = 10, SYMBOL_MINUS, SYMBOL_LETTER, SYMBOL_ILLEGIBLE };

/* A picture that the firmware meant. */
typedef struct {
    const uint8_t *lit;
    size_t recording;
    lcd1621_time time, stood;
    uint8_t symbols[LEARN_MOST_DIGITS]; /* once the digits are found, and in their order */
} Whole;

/* One number of a hint. */
typedef struct {
    char numerals[LEARN_TEXT_SIZE];
    uint32_t points, colons; /* bit n: one stands before the last n numerals */
    bool is_negative;
    char unit[GLASS_WORD_SIZE];
} HintWord;

typedef struct {
    Whole *whole; /* null for a hint that is not to be used */
    size_t word_count;
    HintWord words[HINT_MOST_WORDS];
} Seen;

typedef struct {
    Learned *learned;
    Whole *wholes;
    size_t whole_count;
    Seen seen[LEARN_MOST_HINTS];
    size_t hint_count;
    uint8_t ever_lit[LCD1621_SEGS];
    bool is_taken[DOT_COUNT + 1];
    bool may_be_minus[DOT_COUNT];
} Study;

static inline bool is_lit(const Whole *whole, unsigned dot) {
    return dot < NO_DOT && whole->lit[dot / LCD1621_COMS] >> dot % LCD1621_COMS & 1;
}

static inline bool is_free(const Study *study, unsigned dot) {
    return !study->is_taken[dot] && dot_is_lit(dot_numbered(dot), study->ever_lit);
}

/* Leaves out half-written pictures, and lamp tests. `wholes` has room for every picture. */
void keep_whole_pictures(Study *study, const Recording *recordings, size_t count);

/* Parses the hints and finds their pictures. */
void place_hints(Study *study, const Recording *recordings, const Hint *hints);

/* These are false if memory runs out. */
bool find_digits(Study *study);
bool find_order(Study *study);
bool find_marks(Study *study);

void find_bars(Study *study);

/* How many numerals are only shown, and only said, whatever their order. */
typedef struct {
    unsigned shown, said;
} Mismatched;

Mismatched mismatched_numerals(const Study *study, const Seen *seen);

void find_telling_time(const Study *study, const Glass *glass);

/* Compares each hint with what the learned glass reads. */
void judge_hints(Study *study, const Glass *glass, const Hint *hints,
                 Whole *const pictures[LEARN_MOST_HINTS]);

/* ---- symbols.c ---- */

/* Of seven segments, with a in bit 0. A 6 without its top bar counts as a 6. */
uint8_t symbol_of(unsigned segments);

/* Fills in each whole picture's symbols, and each digit's numerals. */
void read_symbols(Study *study);

/* Whether the dot shares an address with a digit that is not scattered. */
bool is_at_digit(const LearnedDigit *digit, unsigned dot);

/* Whether `other` is wired as `digit` is, but `*offset` dots further on. */
bool is_wired_alike(const LearnedDigit *digit, const LearnedDigit *other, int *offset);

typedef enum { SHOWS_NUMBER, SHOWS_NOTHING, SHOWS_WORD, SHOWS_MUDDLE } Shows;

/* What some digits show together. */
typedef struct {
    Shows shows;
    bool is_negative;
    double magnitude;            /* without its point */
    unsigned first, significant; /* the first digit with a numeral, and the first that is needed */
    unsigned end;                /* past the last with a numeral */
} Number;

/* `order` gives the places of `count` digits among the `symbols`. */
Number number_of(const uint8_t *symbols, const uint8_t *order, size_t count);

#endif
