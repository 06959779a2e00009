/* An order of the digits and their division into numbers, and the search for the best. */
#ifndef LEARN_LAYOUT_H
#define LEARN_LAYOUT_H

#include "glass/learn/plausibility.h"

enum {
    LAYOUT_GAP = 0xFF,
    LAYOUT_SIZE = LEARN_MOST_DIGITS + LEARN_MOST_FIELDS - 1,
    REMEMBERED_FIELDS = 1 << 15,
};

/* Digits, with gaps between the fields. Gaps to spare stand at the ends or together. */
typedef struct {
    size_t length;
    uint8_t items[LAYOUT_SIZE];
} Layout;

typedef struct {
    const Study *study;
    Story story;
    uint32_t hints; /* bit n: hint n must be met */
    double joins[LEARN_MOST_DIGITS]
                [LEARN_MOST_DIGITS]; /* bits for being neighbours, by rising address */
    bool has_point[LEARN_MOST_DIGITS];
    long effort;
    struct {
        uint64_t key;
        Plausibility weight;
    } remembered[REMEMBERED_FIELDS];
} Judge;

void judge_start(Judge *judge, const Study *study);

/* The next field from `*first` on, which is moved to its start. Returns its length, or 0. */
size_t layout_field(const Layout *layout, size_t *first);

/* What the pictures alone say: fewer is better. */
double layout_bits(Judge *judge, const Layout *layout);

/* How many characters of the hint the layout gets wrong. */
unsigned layout_errors(const Layout *layout, const Seen *seen);

/* Whether it meets all of the judge's hints. */
bool layout_meets_hints(const Judge *judge, const Layout *layout);

/* The best that can be reached from several starts, `also` among them unless it is null. */
Layout best_layout(Judge *judge, const Layout *also);

/* Moves the items from `first` up to `middle` behind those from there up to `end`. */
Layout layout_rotated(const Layout *layout, size_t first, size_t middle, size_t end);

Layout layout_swapped(const Layout *layout, size_t one, size_t other);

/* ---- swaps.c: for digits in which two dots would do as well the other way round ---- */

/* The way round in which other digits are wired. */
void settle_swaps_by_wiring(Study *study);

/* `layout` is what the pictures alone give. Returns whether a digit was changed. */
bool settle_swaps_by_hints(Study *study, const Layout *layout);

/* Once the digits are in order. It changes the story. */
void settle_swaps_by_readings(Story *story, Study *study);

#endif
