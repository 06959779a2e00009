#include "glass/learn/plausibility.h"

#include <math.h>
#include <string.h>

enum { PLACES = LEARN_MOST_DIGITS + 2, SIZES = 144, MUDDLE_BITS = 8 };
#define NUMERAL_BITS 3.3219

static uint32_t changes_between(const Study *study, const Whole *before, const Whole *now) {
    uint32_t changed = 0;
    for (size_t d = 0; d < study->learned->digit_count; d++)
        changed |= (uint32_t)(before->symbols[d] != now->symbols[d]) << d;
    return changed;
}

static void add_step(Story *story, const Study *study, const Whole *before, const Whole *now) {
    const Whole *last = story->count ? story->steps[story->count - 1].whole : NULL;
    if (story->count + 2 > STORY_SIZE)
        return;
    if (!last || changes_between(study, last, before))
        story->steps[story->count++].whole = before;
    story->steps[story->count].whole = now;
    story->steps[story->count].changed = changes_between(study, before, now);
    story->steps[story->count++].follows = true;
}

/* Of a long capture it takes evenly spread stretches, and each digit's first changes. */
void story_take(Story *story, const Study *study) {
    enum { STRETCH = 25, FIRST_CHANGES = 12 };
    memset(story, 0, sizeof *story);
    size_t total = 0, number = 0;
    for (size_t w = 1; w < study->whole_count; w++)
        total += changes_between(study, &study->wholes[w - 1], &study->wholes[w]) != 0;
    size_t every = total < STORY_SIZE - 50 ? 1 : 1 + total / (STORY_SIZE / 2);
    unsigned changes[LEARN_MOST_DIGITS] = {0};
    for (size_t w = 1; w < study->whole_count; w++) {
        const Whole *before = &study->wholes[w - 1], *now = before + 1;
        uint32_t changed = changes_between(study, before, now);
        if (!changed || before->recording != now->recording)
            continue;
        bool is_wanted = number++ / STRETCH % every == 0;
        for (size_t d = 0; d < LEARN_MOST_DIGITS; d++) {
            if (changed >> d & 1)
                is_wanted |= changes[d]++ < FIRST_CHANGES;
        }
        if (is_wanted)
            add_step(story, study, before, now);
    }
    for (size_t i = 0; i < story->count; i++)
        memcpy(story->steps[i].symbols, story->steps[i].whole->symbols, LEARN_MOST_DIGITS);
    for (size_t n = 1; n < COUNT_OF(story->log_factorials); n++)
        story->log_factorials[n] = story->log_factorials[n - 1] + log2((double)n);
}

/* The bits for a run of choices with these counts, and for saying which of them occur at all. */
static double choice_bits(const Story *story, const uint16_t *counts, size_t size,
                          double new_bits) {
    size_t total = 0, used = 0;
    double bits = 0;
    for (size_t i = 0; i < size; i++) {
        if (!counts[i])
            continue;
        total += counts[i];
        used++;
        bits += new_bits - story->log_factorials[counts[i]];
    }
    if (!total)
        return 0;
    return bits + story->log_factorials[total] + 0.5 * (double)(used - 1) * log2((double)total);
}

/* A number is told in one of two ways, whichever is shorter over the whole story. */
typedef struct {
    uint16_t is_changed[2], shows[SHOWS_MUDDLE + 1];
    uint16_t zeros[PLACES][PLACES]; /* by the numerals needed: how many leading zeros */
    double other_bits;

    uint16_t lengths[2 * PLACES], firsts[10], lasts[10]; /* by itself */
    double alone_bits;

    uint16_t tens[2 * SIZES + 1], ones[2][10]; /* by its step from the last one */
    double step_bits, last_step;
} Tally;

static double tally_alone(Tally *tally, const Number *number, const uint8_t *symbols,
                          const uint8_t *order) {
    unsigned length = number->end - number->significant;
    tally->zeros[length][number->significant - number->first]++;
    tally->lengths[2 * length + number->is_negative]++;
    tally->lasts[symbols[order[number->end - 1]]]++;
    if (length > 1) {
        tally->firsts[symbols[order[number->significant]]]++;
        tally->alone_bits += NUMERAL_BITS * (length - 2);
    }
    return NUMERAL_BITS * length + 2;
}

/* Its tens are told by their size, in half octaves, and then in full. */
static void tally_step(Tally *tally, double step) {
    bool is_repeat = step == tally->last_step;
    tally->last_step = step;
    if (is_repeat) {
        tally->tens[COUNT_OF(tally->tens) - 1]++;
        return;
    }
    uint64_t size = (uint64_t)fmin(fabs(step), 1e19), tens = size / 10;
    unsigned dropped = tens < 4 ? 0 : 62U - (unsigned)__builtin_clzll(tens);
    tally->tens[2 * (2 * (uint64_t)dropped + (tens >> dropped)) + (step < 0)]++;
    tally->ones[tens > 0][size % 10]++;
    tally->step_bits += dropped;
}

static double signed_value(const Number *number) {
    return number->is_negative ? -number->magnitude : number->magnitude;
}

static double tally_bits(const Story *story, const Tally *tally, size_t count) {
    double bits = tally->other_bits + choice_bits(story, tally->is_changed, 2, 0) +
                  choice_bits(story, tally->shows, COUNT_OF(tally->shows), 1);
    for (size_t length = 1; length <= count; length++)
        bits += choice_bits(story, tally->zeros[length], count, 0);
    double alone = tally->alone_bits + choice_bits(story, tally->firsts, 10, 0) +
                   choice_bits(story, tally->lasts, 10, 0) +
                   choice_bits(story, tally->lengths, COUNT_OF(tally->lengths), 1);
    double stepwise = tally->step_bits + choice_bits(story, tally->ones[0], 10, 0) +
                      choice_bits(story, tally->ones[1], 10, 0) +
                      choice_bits(story, tally->tens, COUNT_OF(tally->tens), 1);
    return bits + fmin(alone, stepwise);
}

Plausibility story_weigh(const Story *story, const uint8_t *order, size_t count) {
    uint32_t own = 0;
    for (size_t i = 0; i < count; i++)
        own |= UINT32_C(1) << order[i];
    Tally tally = {0};
    Number last = {.shows = SHOWS_NOTHING}; /* that was a number, so that blinking hides no step */
    for (size_t i = 0; i < story->count; i++) {
        const uint8_t *symbols = story->steps[i].symbols;
        if (!story->steps[i].follows) {
            last = number_of(symbols, order, count);
            continue;
        }
        bool is_changed = story->steps[i].changed & own;
        tally.is_changed[is_changed]++;
        if (!is_changed)
            continue;
        Number now = number_of(symbols, order, count);
        tally.shows[now.shows]++;
        if (now.shows != SHOWS_NUMBER) {
            for (size_t d = 0; d < count; d++)
                tally.other_bits += symbols[order[d]] == SYMBOL_BLANK ? 0 : 4;
            tally.other_bits += now.shows == SHOWS_MUDDLE ? MUDDLE_BITS : 0;
            continue;
        }
        double plain_bits = tally_alone(&tally, &now, symbols, order);
        if (last.shows == SHOWS_NUMBER)
            tally_step(&tally, signed_value(&now) - signed_value(&last));
        else
            tally.step_bits += plain_bits;
        last = now;
    }
    return (Plausibility){tally_bits(story, &tally, count), tally.is_changed[1]};
}
