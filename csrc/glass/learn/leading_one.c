/* A leading 1, as on a meter of three and a half digits. */
#include "glass/learn/marks.h"

#include <math.h>
#include <string.h>

enum { LEADING_ONE_BITS = 8, TRIAL = LEARN_MOST_DIGITS };

static double bits_with_one(Story *story, const FieldView *view, unsigned dot) {
    uint8_t order[LEARN_MOST_DIGITS + 1] = {TRIAL};
    memcpy(order + 1, view->order, view->count);
    for (size_t i = 0; i < story->count; i++) {
        uint8_t *symbol = &story->steps[i].symbols[TRIAL];
        *symbol = is_lit(story->steps[i].whole, dot) ? 1 : SYMBOL_BLANK;
        bool is_changed = i > 0 && *symbol != story->steps[i - 1].symbols[TRIAL];
        story->steps[i].changed &= ~(UINT32_C(1) << TRIAL);
        story->steps[i].changed |= (uint32_t)is_changed << TRIAL;
    }
    return story_weigh(story, order, view->count + 1).bits;
}

static bool light_alike(const Study *study, unsigned dot, unsigned other) {
    for (size_t w = 0; w < study->whole_count; w++) {
        if (is_lit(&study->wholes[w], dot) != is_lit(&study->wholes[w], other))
            return false;
    }
    return true;
}

static void insert_one(Study *study, LearnedField *field, unsigned dot) {
    Learned *learned = study->learned;
    unsigned twin = dot + 1;
    while (twin < DOT_COUNT && !(is_free(study, twin) && light_alike(study, dot, twin)))
        twin++;
    twin = twin < DOT_COUNT ? twin : dot;
    study->is_taken[dot] = study->is_taken[twin] = true;
    LearnedDigit *digit = &learned->digits[field->first];
    memmove(digit + 1, digit, (learned->digit_count++ - field->first) * sizeof *digit);
    *digit = (LearnedDigit){.dots = {[1] = dot_numbered(dot), [2] = dot_numbered(twin)},
                            .found_by = FOUND_AS_LEADING_ONE,
                            .segments = CERTAINTY_INFERRED,
                            .place = CERTAINTY_INFERRED};
    field->count++;
    while (++field < learned->fields + learned->field_count)
        field->first++;
    read_symbols(study);
}

/* A leading 1 shows in the zeros that are not blanked behind it. So does a point that comes with a
 * mode, but that changes seldom. */
static bool explains_zeros(const FieldView *view, unsigned dot, bool *changes_often) {
    size_t zeros = 0, blanks = 0, changes = 0, conflicts = 0;
    for (size_t i = 1; i < view->picture_count; i++) {
        const Number *number = &view->pictures[i].number;
        if (number->shows != SHOWS_NUMBER)
            continue;
        bool lit = is_lit(view->pictures[i].whole, dot);
        bool has_zero = number->first == 0 && number->significant > 0;
        conflicts += lit ? number->first > 0 : has_zero;
        zeros += lit && has_zero;
        blanks += number->first > 0;
        changes += changes_at(view, i, dot);
    }
    *changes_often = changes * 20 >= view->picture_count;
    return zeros > conflicts && blanks >= 8 && 16 * conflicts <= blanks;
}

/* As a leading 1 comes, the digits behind it fall back to their lowest values. */
static bool carries(const FieldView *view, unsigned dot) {
    size_t changes = 0, fitting = 0;
    for (size_t i = 1; i < view->picture_count; i++) {
        bool lit = is_lit(view->pictures[i].whole, dot);
        const Number *with = &view->pictures[lit ? i : i - 1].number,
                     *without = &view->pictures[lit ? i - 1 : i].number;
        if (!is_step(view, i) || !changes_at(view, i, dot))
            continue;
        changes++;
        fitting += with->magnitude < without->magnitude;
    }
    return fitting * 10 > changes * 6;
}

void find_leading_one(FieldView *view, Story *story) {
    Study *study = view->study;
    Wanted wanted = {0};
    for (size_t h = 0; h < study->hint_count; h++) {
        if (!view->words[h])
            continue;
        size_t unfound =
            strlen(view->words[h]->numerals) - (view->hinted[h].end - view->hinted[h].first);
        bool is_one =
            unfound == 1 && *view->words[h]->numerals == '1' && view->hinted[h].first == 0;
        *(is_one ? &wanted.lit : &wanted.dark) |= UINT32_C(1) << h;
    }
    story_take(story, study);
    /* On a hint's word alone, only a dot that costs the readings little will do. */
    double least = bits_with_one(story, view, NO_DOT) +
                   (wanted.lit ? 20 + (double)story->count : -LEADING_ONE_BITS);
    unsigned best = NO_DOT;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (!is_as_wanted(study, wanted, dot) || (!wanted.lit && is_of_a_range(view, dot)))
            continue;
        bool changes_often = false, explains = explains_zeros(view, dot, &changes_often);
        if (!explains && !wanted.lit && !carries(view, dot))
            continue;
        double bits = explains && changes_often
                          ? 0
                          : bits_with_one(story, view, dot) - explains * LEADING_ONE_BITS;
        if (bits < least) {
            least = bits;
            best = dot;
        }
    }
    if (best != NO_DOT && study->learned->digit_count < LEARN_MOST_DIGITS)
        insert_one(study, view->field, best);
}
