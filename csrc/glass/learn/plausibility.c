#include "glass/learn/plausibility.h"

#include <math.h>
#include <string.h>

enum { PLACES = LEARN_MOST_DIGITS + 2, SIZES = 144, MUDDLE_BITS = 8, CUT_OFF_BITS = 12 };
enum { FIRST_MUDDLES = 4, FIRST_MUDDLE_BITS = 12 };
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

/* Or as plain noise, which saves learning that it is. */
static double numeral_bits(const Story *story, const uint16_t counts[10]) {
    double total = 0;
    for (size_t i = 0; i < 10; i++)
        total += counts[i];
    return fmin(choice_bits(story, counts, 10, 0), NUMERAL_BITS * total);
}

/* How far each value was from a forecast. Its tens are told by their size, in half octaves, and
 * then in full; the size either outright, or by how it differs from the last one. */
typedef struct {
    uint16_t sizes[SIZES], size_changes[2 * SIZES], ones[2][10], signs[2][2];
    unsigned last_size;
    bool was_negative;
    double bits;
} Misses;

/* The part of the last step that is taken again: by a value that stands, settles, or moves on. */
static const double FORECASTS[] = {0, 0.5, 1};

/* A number is told by itself or by one of the forecasts, whichever is shortest over the story. */
typedef struct {
    uint16_t is_changed[2], shows[SHOWS_MUDDLE + 1];
    uint16_t zeros[PLACES][2]
                  [PLACES]; /* how many lead, by the numerals needed and whether some did before */
    bool had_zeros;
    uint16_t letters[PLACES]; /* how many places follow it, as in 23°C */
    double other_bits;

    uint16_t lengths[2 * PLACES], firsts[10], lasts[10]; /* by itself */
    double alone_bits;
    Misses misses[COUNT_OF(FORECASTS)];

    double last_step;
    bool shows_zero;
    int fades; /* times that it went blank from a single numeral */
} Tally;

static double tally_alone(Tally *tally, const Number *number, const uint8_t *symbols,
                          const uint8_t *order) {
    unsigned length = number->end - number->significant;
    tally->zeros[length][tally->had_zeros][number->significant - number->first]++;
    tally->had_zeros = number->significant > number->first;
    tally->lengths[2 * length + number->is_negative]++;
    tally->lasts[symbols[order[number->end - 1]]]++;
    if (length > 1) {
        tally->firsts[symbols[order[number->significant]]]++;
        tally->alone_bits += NUMERAL_BITS * (length - 2);
    }
    return NUMERAL_BITS * length + 2;
}

static void add_miss(Misses *misses, double miss) {
    uint64_t whole = (uint64_t)fmin(fabs(miss), 1e19), tens = whole / 10;
    unsigned dropped = tens < 4 ? 0 : 62U - (unsigned)__builtin_clzll(tens);
    unsigned size = 2 * dropped + (unsigned)(tens >> dropped);
    misses->sizes[size]++;
    misses->size_changes[SIZES + size - misses->last_size]++;
    misses->ones[tens > 0][whole % 10]++;
    if (whole > 0)
        misses->signs[misses->was_negative][miss < 0]++;
    misses->bits += dropped;
    misses->last_size = size;
    misses->was_negative = whole > 0 ? miss < 0 : misses->was_negative;
}

static double miss_bits(const Story *story, const Misses *misses) {
    double bits = misses->bits +
                  fmin(choice_bits(story, misses->sizes, SIZES, 1),
                       choice_bits(story, misses->size_changes, COUNT_OF(misses->size_changes), 1));
    for (size_t i = 0; i < 2; i++)
        bits += numeral_bits(story, misses->ones[i]) + choice_bits(story, misses->signs[i], 2, 0);
    return bits;
}

static double signed_value(const Number *number) {
    return number->is_negative ? -number->magnitude : number->magnitude;
}

static double tally_bits(const Story *story, const Tally *tally, size_t count) {
    double bits = tally->other_bits + choice_bits(story, tally->is_changed, 2, 0) +
                  choice_bits(story, tally->shows, COUNT_OF(tally->shows), 1);
    bits += choice_bits(story, tally->letters, count, FIRST_MUDDLE_BITS) -
            (tally->shows[SHOWS_NUMBER] ? FIRST_MUDDLE_BITS : 0);
    for (size_t length = 1; length <= count; length++)
        bits += choice_bits(story, tally->zeros[length][false], count, 0) +
                choice_bits(story, tally->zeros[length][true], count, 0);
    /* A true number is seldom muddled; but where it is, as by a digit that blinks, it is often. */
    bits += MUDDLE_BITS * tally->shows[SHOWS_MUDDLE] +
            FIRST_MUDDLE_BITS * fmin(tally->shows[SHOWS_MUDDLE], FIRST_MUDDLES);
    /* A true number shows 0. One that goes blank in its place is the front of a longer one. */
    if (!tally->shows_zero && 3 * tally->fades > 2 * tally->shows[SHOWS_NOTHING])
        bits += CUT_OFF_BITS * (tally->fades + 1);
    double least = tally->alone_bits + numeral_bits(story, tally->firsts) +
                   numeral_bits(story, tally->lasts) +
                   choice_bits(story, tally->lengths, COUNT_OF(tally->lengths), 1);
    for (size_t i = 0; i < COUNT_OF(FORECASTS); i++)
        least = fmin(least, miss_bits(story, &tally->misses[i]));
    return bits + least;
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
        tally.fades += now.shows == SHOWS_NOTHING && last.end == last.first + 1;
        if (now.shows != SHOWS_NUMBER) {
            for (size_t d = 0; d < count; d++)
                tally.other_bits += symbols[order[d]] == SYMBOL_BLANK ? 0 : 4;
            continue;
        }
        double plain_bits = tally_alone(&tally, &now, symbols, order);
        tally.shows_zero |= now.magnitude == 0;
        tally.letters[count - now.end]++;
        double step = signed_value(&now) - signed_value(&last);
        for (size_t f = 0; f < COUNT_OF(FORECASTS); f++) {
            if (last.shows == SHOWS_NUMBER)
                add_miss(&tally.misses[f], step - FORECASTS[f] * tally.last_step);
            else
                tally.misses[f].bits += plain_bits;
        }
        tally.last_step = last.shows == SHOWS_NUMBER ? step : tally.last_step;
        last = now;
    }
    return (Plausibility){tally_bits(story, &tally, count), tally.is_changed[1]};
}
