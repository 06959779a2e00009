/* The dots that belong to a number beside its digits. */
#ifndef LEARN_MARKS_H
#define LEARN_MARKS_H

#include "glass/learn/plausibility.h"

enum { MARKS_MOST_PICTURES = 20000 };

typedef struct Signs Signs;

/* One field, as the pictures and the hints show it. */
typedef struct {
    Study *study;
    LearnedField *field;
    uint8_t order[LEARN_MOST_DIGITS + 1];
    size_t count;
    struct {
        const Whole *whole;
        Number number;
    } * pictures;
    size_t picture_count;
    bool moves_smoothly;           /* only then does a tenfold step tell of a range */
    uint8_t next_range[DOT_COUNT]; /* the dot that takes over in the coarser range, or NO_DOT */
    Signs *signs;                  /* room to work in */
    const HintWord *words[LEARN_MOST_HINTS]; /* null where a hint says nothing of this field */
    Number hinted[LEARN_MOST_HINTS];
} FieldView;

/* Whether picture `i` and the one before it both show a number. */
static inline bool is_step(const FieldView *view, size_t i) {
    return view->pictures[i].number.shows == SHOWS_NUMBER &&
           view->pictures[i - 1].number.shows == SHOWS_NUMBER;
}

static inline bool changes_at(const FieldView *view, size_t i, unsigned dot) {
    return is_lit(view->pictures[i].whole, dot) != is_lit(view->pictures[i - 1].whole, dot);
}

/* For each hint, whether a dot must be lit then, must be dark, or may be either. */
typedef struct {
    uint32_t lit, dark;
} Wanted;

bool is_as_wanted(const Study *study, Wanted wanted, unsigned dot);

/* It is proved if hints call for it, and no other dot would meet them. */
void take_mark(FieldView *view, LearnedMark *mark, unsigned dot, Wanted wanted, const char *text);

/* Whether the dot shares a SEG pin with the field's digit at that place, which has few. */
bool is_beside(const FieldView *view, size_t place, unsigned dot);

/* Fills in moves_smoothly, and next_range among the dots that are free. */
void find_ranges(FieldView *view);

bool is_of_a_range(const FieldView *view, unsigned dot);

/* It changes the story, and may add a digit to the field. */
void find_leading_one(FieldView *view, Story *story);

void find_minus(FieldView *view);

/* First those that hints or leading zeros give, and those that take turns with them; then, once all
 * fields have these, the guesses. */
void find_evident_points(FieldView *view);
void find_range_points(FieldView *view);
void guess_points(FieldView *view);

#endif
