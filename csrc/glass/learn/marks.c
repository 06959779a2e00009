/* Looks at each field in turn for the dots beside its digits, and finds its units. */
#include "glass/learn/marks.h"

#include "base/append.h"
#include "glass/learn/signs.h"

#include <stdlib.h>
#include <string.h>

bool is_as_wanted(const Study *study, Wanted wanted, unsigned dot) {
    for (size_t h = 0; h < study->hint_count; h++) {
        if ((wanted.lit | wanted.dark) >> h & 1 &&
            is_lit(study->seen[h].whole, dot) != (wanted.lit >> h & 1))
            return false;
    }
    return is_free(study, dot);
}

static unsigned count_as_wanted(const Study *study, Wanted wanted) {
    unsigned count = 0;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++)
        count += is_as_wanted(study, wanted, dot);
    return count;
}

/* A dot that a guess has taken for something else could still be this one. */
static bool is_only_one(const Study *study, Wanted wanted) {
    Study unguessed = *study;
    memset(unguessed.is_taken, 0, sizeof unguessed.is_taken);
    const Learned *learned = study->learned;
    for (const LearnedDigit *d = learned->digits; d < learned->digits + learned->digit_count; d++) {
        for (size_t i = 0; i < DIGIT_SEGMENTS && d->segments == CERTAINTY_PROVED; i++)
            unguessed.is_taken[dot_number(d->dots[i])] = true;
    }
    return wanted.lit && count_as_wanted(&unguessed, wanted) == 1;
}

void take_mark(FieldView *view, LearnedMark *mark, unsigned dot, Wanted wanted, const char *text) {
    bool is_proved = is_only_one(view->study, wanted);
    for (size_t i = 0; i < view->count; i++)
        is_proved &= view->study->learned->digits[view->order[i]].place == CERTAINTY_PROVED;
    *mark = (LearnedMark){.dot = dot_numbered(dot),
                          .certainty = is_proved ? CERTAINTY_PROVED : CERTAINTY_INFERRED};
    APPEND(mark->text, "%s", text);
    view->study->is_taken[dot] = true;
}

bool is_beside(const FieldView *view, size_t place, unsigned dot) {
    return is_at_digit(&view->study->learned->digits[view->order[place]], dot);
}

static bool ends_with_field(const HintWord *word, const LearnedField *field, const Whole *whole) {
    size_t left = strlen(word->numerals), shown = 0;
    for (size_t d = field->first + field->count; d-- > field->first;) {
        if (whole->symbols[d] > 9)
            continue;
        if (left == 0 || word->numerals[--left] != '0' + whole->symbols[d])
            return false;
        shown++;
    }
    return shown > 0;
}

/* The hint's numbers are given to the fields in turn. */
static const HintWord *word_for(const Study *study, const Seen *seen, const LearnedField *wanted) {
    size_t next = 0;
    for (const LearnedField *field = study->learned->fields; seen->whole; field++) {
        size_t w = next;
        while (w < seen->word_count && !ends_with_field(&seen->words[w], field, seen->whole))
            w++;
        if (field == wanted)
            return w < seen->word_count ? &seen->words[w] : NULL;
        next = w < seen->word_count ? w + 1 : next;
    }
    return NULL;
}

/* An 8 on every digit with every dot lit may be a lamp test, and says nothing of the marks. */
static void view_field(FieldView *view, LearnedField *field) {
    const Study *study = view->study;
    view->field = field;
    view->count = field->count;
    for (size_t i = 0; i < field->count; i++)
        view->order[i] = (uint8_t)(field->first + i);
    view->picture_count = 0;
    for (size_t w = 0; w < study->whole_count && w < MARKS_MOST_PICTURES; w++) {
        const Whole *whole = &study->wholes[w];
        if (memcmp(whole->lit, study->ever_lit, LCD1621_SEGS) == 0)
            continue;
        view->pictures[view->picture_count].whole = whole;
        view->pictures[view->picture_count++].number =
            number_of(whole->symbols, view->order, view->count);
    }
    for (size_t h = 0; h < study->hint_count; h++) {
        view->words[h] = word_for(study, &study->seen[h], field);
        if (view->words[h])
            view->hinted[h] = number_of(study->seen[h].whole->symbols, view->order, view->count);
    }
    find_ranges(view);
}

/* ---- Units, which only hints can name ---- */

static const char *bare_unit(const FieldView *view, size_t hint) {
    bool is_on_digits = view->words[hint] && view->hinted[hint].end < view->count;
    if (!view->words[hint] || is_on_digits)
        return "";
    return view->words[hint]->unit + (*view->words[hint]->unit == ' ');
}

/* With one unit and several dots that could be it, the unit is kept as a label. */
static void find_units(FieldView *view) {
    Study *study = view->study;
    LearnedField *field = view->field;
    uint32_t done = 0;
    for (size_t h = 0; h < study->hint_count && field->unit_count < LEARN_MOST_UNITS; h++) {
        if (done >> h & 1 || !*bare_unit(view, h))
            continue;
        Wanted wanted = {0};
        for (size_t other = 0; other < study->hint_count; other++) {
            bool is_same = strcmp(bare_unit(view, h), bare_unit(view, other)) == 0;
            if (*bare_unit(view, other))
                *(is_same ? &wanted.lit : &wanted.dark) |= UINT32_C(1) << other;
        }
        done |= wanted.lit;
        unsigned count = count_as_wanted(study, wanted), dot = 0;
        if (count == 1 || (count > 1 && wanted.dark)) {
            while (!is_as_wanted(study, wanted, dot))
                dot++;
            take_mark(view, &field->units[field->unit_count++], dot, wanted, view->words[h]->unit);
        } else if (!wanted.dark) {
            append(field->units[field->unit_count++].text, GLASS_WORD_SIZE, "%s",
                   view->words[h]->unit);
        }
    }
}

bool find_marks(Study *study) {
    static void (*const STEPS[])(FieldView * view) = {find_evident_points, find_range_points,
                                                      find_minus, guess_points, find_units};
    Learned *learned = study->learned;
    FieldView view = {.study = study,
                      .pictures = malloc(MARKS_MOST_PICTURES * sizeof *view.pictures),
                      .signs = malloc(sizeof *view.signs)};
    Story *story = malloc(sizeof *story);
    bool has_memory = view.pictures && view.signs && story;
    for (size_t f = 0; has_memory && f < learned->field_count; f++) {
        view_field(&view, &learned->fields[f]);
        find_leading_one(&view, story);
    }
    for (size_t step = 0; has_memory && step < COUNT_OF(STEPS); step++) {
        for (size_t f = 0; f < learned->field_count; f++) {
            view_field(&view, &learned->fields[f]);
            STEPS[step](&view);
        }
    }
    free(view.pictures);
    free(view.signs);
    free(story);
    return has_memory;
}
