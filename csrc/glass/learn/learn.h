/* Learns an unknown glass from the pictures that an appliance showed on it.
 * docs/guides/learning-a-glass.md tells how, and what "proved" takes for granted. */
#ifndef LEARN_LEARN_H
#define LEARN_LEARN_H

#include "glass/catalogue.h"

enum {
    LEARN_MOST_DIGITS = 20,
    LEARN_MOST_FIELDS = 6,
    LEARN_MOST_UNITS = 4, /* of one field */
    LEARN_MOST_BARS = 8,
    LEARN_MOST_HINTS = 32,
    LEARN_MOST_PICTURES = 1 << 20, /* of all recordings together */
    LEARN_TEXT_SIZE = 96,
};

/* Each change of the RAM in one capture, half-written ones too. */
typedef struct {
    const TimedPicture *pictures;
    size_t count;
    lcd1621_time end;
} Recording;

/* What the user saw, such as "-12.5 kg". A space parts rows. */
typedef struct {
    size_t recording;
    lcd1621_time time;
    const char *text;
} Hint;

typedef enum { CERTAINTY_UNKNOWN, CERTAINTY_INFERRED, CERTAINTY_PROVED } Certainty;

/* A point, minus or unit. Its dot is not wired if none was found. */
typedef struct {
    Dot dot;
    Certainty certainty;
    char text[GLASS_WORD_SIZE];
} LearnedMark;

typedef enum {
    FOUND_BY_NUMERALS,
    FOUND_BY_NEIGHBOUR, /* it is wired as another digit is */
    FOUND_AS_LEADING_ONE,
} FoundBy;

typedef struct {
    Dot dots[DIGIT_SEGMENTS];
    uint8_t could_swap[2]; /* segments whose dots would do as well the other way round; or 0, 0 */
    FoundBy found_by;
    unsigned numerals; /* bit n: it showed n */
    Certainty segments, place;
    LearnedMark point; /* after it: "." or ":" */
} LearnedDigit;

typedef struct {
    size_t first, count; /* of the digits */
    LearnedMark minus;
    size_t unit_count;
    LearnedMark units[LEARN_MOST_UNITS];
} LearnedField;

typedef struct {
    size_t count;
    uint8_t dots[DOT_COUNT]; /* by number, the lowest step first */
} LearnedBar;

typedef enum {
    HINT_AGREES,
    HINT_UNPLACED,    /* it holds more than the digits that were found can show */
    HINT_CONTRADICTS, /* and was not used */
    HINT_OUTSIDE,     /* its recording has no picture at that time */
} HintVerdict;

typedef struct {
    HintVerdict verdict;
    char reads[LEARN_TEXT_SIZE]; /* on the learned glass */
} HintResult;

/* Plain data. */
typedef struct {
    size_t pictures, half_written, lamp_tests;
    size_t different; /* whole pictures that differ, counted up to a few hundred */
    size_t digit_count, field_count, bar_count;
    LearnedDigit digits[LEARN_MOST_DIGITS]; /* in reading order */
    LearnedField fields[LEARN_MOST_FIELDS];
    LearnedBar bars[LEARN_MOST_BARS];
    bool has_tailless_six;
    uint8_t icons[LCD1621_SEGS];     /* the other dots that lit */
    uint8_t lamp_only[LCD1621_SEGS]; /* lit by a lamp test alone */
    bool hints_overrule;             /* the pictures alone speak for another order */
    HintResult hints[LEARN_MOST_HINTS];
    bool has_telling_time; /* the moment whose reading would settle the most */
    size_t telling_recording;
    lcd1621_time telling_time;
    char telling_text[LEARN_TEXT_SIZE]; /* what it is now read as */
    size_t fit_count; /* glasses of the catalogue on which the pictures are legible */
    CatalogueFit fits[CATALOGUE_MOST_FITS];
} Learned;

/* Finding no digit is no failure. The same input always gives the same result. */
bool learn_glass(const Recording *recordings, size_t recording_count, const Hint *hints,
                 size_t hint_count, Learned *learned, Failure *failure);

/* As a glass file, with comments that say how certain each line is. */
void learned_write(FILE *out, const Learned *learned);

/* The glass that this file gives. */
bool learned_glass(const Learned *learned, Glass *glass, Failure *failure);

/* "unknown", "inferred" or "proved". */
const char *certainty_name(Certainty certainty);

typedef struct {
    char text[24];
} NumeralsText;

/* Such as "0 4 7". */
NumeralsText numerals_text(unsigned numerals);

#endif
