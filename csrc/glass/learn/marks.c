/* Finds each field's leading 1, minus and units, and has points.c find its points. */
#include "glass/learn/marks.h"

#include "base/append.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LEADING_ONE_BITS = 8, TRIAL = LEARN_MOST_DIGITS };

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
    const LearnedDigit *digit = &view->study->learned->digits[view->order[place]];
    uint32_t segs = 0;
    for (size_t i = 0; i < DIGIT_SEGMENTS; i++)
        segs |= (uint32_t)digit->dots[i].wired << digit->dots[i].seg;
    return __builtin_popcount(segs) <= 4 && segs >> dot / LCD1621_COMS & 1;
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
}

/* ---- A leading 1, as on a meter of three and a half digits ---- */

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

/* Where readings jump, a leading 1 shows in the zeros that are not blanked behind it. */
static bool explains_zeros(const FieldView *view, unsigned dot) {
    size_t zeros = 0, blanks = 0, changes = 0;
    for (size_t i = 1; i < view->picture_count; i++) {
        const Number *number = &view->pictures[i].number;
        if (number->shows != SHOWS_NUMBER)
            continue;
        bool lit = is_lit(view->pictures[i].whole, dot);
        bool has_zero = number->first == 0 && number->significant > 0;
        if (lit ? number->first > 0 : has_zero)
            return false;
        zeros += has_zero;
        blanks += number->first > 0;
        changes += lit != is_lit(view->pictures[i - 1].whole, dot);
    }
    return zeros >= 2 && blanks >= 8 && changes * 20 >= view->picture_count;
}

static void find_leading_one(FieldView *view, Story *story) {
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
        if (!is_as_wanted(study, wanted, dot))
            continue;
        double bits = explains_zeros(view, dot) ? 0 : bits_with_one(story, view, dot);
        if (bits < least) {
            least = bits;
            best = dot;
        }
    }
    if (best != NO_DOT && study->learned->digit_count < LEARN_MOST_DIGITS)
        insert_one(study, view->field, best);
}

/* ---- The minus ---- */

static bool is_step(const FieldView *view, size_t i) {
    return view->pictures[i].number.shows == SHOWS_NUMBER &&
           view->pictures[i - 1].number.shows == SHOWS_NUMBER &&
           view->pictures[i].whole->recording == view->pictures[i - 1].whole->recording;
}

static double step_size(const FieldView *view, size_t i) {
    if (i == 0 || i == view->picture_count || !is_step(view, i))
        return 0;
    return fabs(view->pictures[i].number.magnitude - view->pictures[i - 1].number.magnitude);
}

/* Whether a step through zero here would be like the steps before and after it. */
static bool could_cross_zero(const FieldView *view, size_t i) {
    double span = view->pictures[i].number.magnitude + view->pictures[i - 1].number.magnitude;
    double usual = 1;
    for (size_t near = i > 2 ? i - 2 : 0; near <= i + 2 && near < view->picture_count; near++)
        usual = near == i ? usual : fmax(usual, step_size(view, near));
    return span > 0 && span <= 3 * usual + 3;
}

/* The bits that speak for a dot that is dark whenever the value returns to zero: there is no -0. */
static double zero_bits(const FieldView *view, unsigned dot) {
    double lit = 0, numbers = 1, returns = 0, zeros = 0, lit_zeros = 0;
    bool was_lit = false;
    for (size_t i = 0; i < view->picture_count; i++) {
        if (view->pictures[i].number.shows != SHOWS_NUMBER)
            continue;
        bool is_zero = view->pictures[i].number.magnitude == 0;
        bool lit_now = is_lit(view->pictures[i].whole, dot);
        numbers++;
        lit += lit_now;
        zeros += is_zero;
        lit_zeros += is_zero && lit_now;
        returns += is_zero && was_lit;
        was_lit = !is_zero && (was_lit || lit_now);
    }
    return lit_zeros > 0 ? -4 - 20 * lit_zeros / zeros : -returns * log2(1 - lit / numbers);
}

/* And those for a dot that changes as the value passes through zero. */
static double crossing_bits(const FieldView *view, unsigned dot) {
    double counts[2][2] = {{0}}; /* by whether it could cross, and whether the dot changed */
    double least_dark = HUGE_VAL, most_lit = 0;
    for (size_t i = 1; i < view->picture_count; i++) {
        if (!is_step(view, i))
            continue;
        double now = view->pictures[i].number.magnitude;
        bool lit = is_lit(view->pictures[i].whole, dot);
        most_lit = lit ? fmax(most_lit, now) : most_lit;
        least_dark = lit ? least_dark : fmin(least_dark, now);
        counts[could_cross_zero(view, i)][lit != is_lit(view->pictures[i - 1].whole, dot)]++;
    }
    double near = counts[1][0] + counts[1][1] + 1, far = counts[0][0] + counts[0][1] + 1;
    double share = near / (near + far), bits = -HUGE_VAL;
    for (int misses = 1; misses <= 9; misses *= 3) {
        double missed = (1 - share) * misses / 20;
        bits = fmax(bits,
                    counts[1][1] * log2((1 - missed) / share) + counts[0][1] * log2(misses / 20.0));
    }
    /* A dot for "zero" or "low" also changes there, but no value is shown both with and without it.
     */
    return most_lit <= least_dark ? fmin(bits, 0) - 20 : bits + zero_bits(view, dot);
}

/* A minus that moves along with the number needs one more place when the digits are full. */
static bool is_floating_minus(const FieldView *view, unsigned dot) {
    size_t on_digits = 0, lit = 0, taken_over = 0;
    for (size_t i = 0; i < view->picture_count; i++) {
        const Number *number = &view->pictures[i].number;
        if (number->shows != SHOWS_NUMBER)
            continue;
        on_digits += number->is_negative;
        if (is_lit(view->pictures[i].whole, dot) && number->first > 0)
            return false;
        lit += is_lit(view->pictures[i].whole, dot);
        if (i > 0 && is_lit(view->pictures[i].whole, dot))
            taken_over += view->pictures[i - 1].number.is_negative;
    }
    return on_digits >= 5 && lit >= 3 && taken_over > 0;
}

static void find_minus(FieldView *view) {
    enum { EVIDENT_BITS = 7 };
    Wanted wanted = {0};
    for (size_t h = 0; h < view->study->hint_count; h++) {
        if (view->words[h] && view->words[h]->is_negative && !view->hinted[h].is_negative)
            wanted.lit |= UINT32_C(1) << h;
        else if (view->words[h])
            wanted.dark |= UINT32_C(1) << h;
    }
    double most = wanted.lit ? -HUGE_VAL : EVIDENT_BITS;
    unsigned best = NO_DOT;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (!is_as_wanted(view->study, wanted, dot))
            continue;
        double bits = is_floating_minus(view, dot) ? EVIDENT_BITS + 1 : crossing_bits(view, dot);
        bits += 0.5 * is_beside(view, 0, dot);
        if (bits > most) {
            most = bits;
            best = dot;
        }
    }
    if (best != NO_DOT)
        take_mark(view, &view->field->minus, best, wanted, "-");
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
    static void (*const STEPS[])(FieldView * view) = {find_evident_points, find_minus, guess_points,
                                                      find_units};
    Learned *learned = study->learned;
    FieldView view = {.study = study,
                      .pictures = malloc(MARKS_MOST_PICTURES * sizeof *view.pictures)};
    Story *story = malloc(sizeof *story);
    bool has_memory = view.pictures && story;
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
    free(story);
    return has_memory;
}
