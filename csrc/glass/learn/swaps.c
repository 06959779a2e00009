#include "glass/learn/layout.h"

#include <string.h>

enum { ALIKE_BITS = 20 };

static bool could_swap(const LearnedDigit *digit) {
    return digit->could_swap[0] != digit->could_swap[1];
}

static void swap_segments(Study *study, LearnedDigit *digit) {
    Dot one = digit->dots[digit->could_swap[0]];
    digit->dots[digit->could_swap[0]] = digit->dots[digit->could_swap[1]];
    digit->dots[digit->could_swap[1]] = one;
    read_symbols(study);
}

static bool is_a_field(const Layout *layout, const Whole *whole, const HintWord *word) {
    for (size_t first = 0, count; (count = layout_field(layout, &first)); first += count) {
        char numerals[LEARN_MOST_DIGITS + 1] = "", *end = numerals;
        for (size_t at = first; at < first + count; at++) {
            if (whole->symbols[layout->items[at]] <= 9)
                *end++ = (char)('0' + whole->symbols[layout->items[at]]);
        }
        if (strcmp(numerals, word->numerals) == 0)
            return true;
    }
    return false;
}

/* The numerals alone would not tell a 4 above a 7 from a 7 above a 4. */
static unsigned hint_misses(const Study *study, const Layout *layout) {
    unsigned misses = 0;
    for (const Seen *seen = study->seen; seen < study->seen + study->hint_count; seen++) {
        if (!seen->whole)
            continue;
        misses += mismatched_numerals(study, seen).said;
        for (size_t w = 0; w < seen->word_count; w++)
            misses += is_a_field(layout, seen->whole, &seen->words[w]) ? 0 : 2;
    }
    return misses;
}

static bool has_proved_likeness(const Learned *learned, const LearnedDigit *digit) {
    int offset = 0;
    for (size_t d = 0; d < learned->digit_count; d++) {
        if (learned->digits[d].segments == CERTAINTY_PROVED &&
            is_wired_alike(&learned->digits[d], digit, &offset))
            return true;
    }
    return false;
}

void settle_swaps_by_wiring(Study *study) {
    Learned *learned = study->learned;
    for (size_t d = 0; d < learned->digit_count; d++) {
        LearnedDigit *digit = &learned->digits[d];
        for (int turn = 0; turn < 2 && could_swap(digit) && !has_proved_likeness(learned, digit);
             turn++)
            swap_segments(study, digit);
    }
}

bool settle_swaps_by_hints(Study *study, const Layout *layout) {
    Learned *learned = study->learned;
    bool has_swapped = false;
    for (LearnedDigit *digit = learned->digits; digit < learned->digits + learned->digit_count;
         digit++) {
        if (!could_swap(digit))
            continue;
        unsigned misses = hint_misses(study, layout);
        swap_segments(study, digit);
        unsigned swapped_misses = hint_misses(study, layout);
        if (swapped_misses >= misses)
            swap_segments(study, digit);
        if (swapped_misses != misses)
            digit->could_swap[0] = digit->could_swap[1] = 0;
        has_swapped |= swapped_misses < misses;
    }
    return has_swapped;
}

/* Other things being equal, a leading digit shows its lower numerals more often. */
static double bits_in_field(Story *story, const Study *study, const LearnedField *field,
                            const LearnedDigit *digit) {
    uint8_t order[LEARN_MOST_DIGITS];
    for (size_t i = 0; i < field->count; i++)
        order[i] = (uint8_t)(field->first + i);
    story_take(story, study);
    double bits = story_weigh(story, order, field->count).bits;
    for (size_t i = 0; i < story->count; i++)
        bits += 0.01 * story->steps[i].symbols[field->first];
    return has_proved_likeness(study->learned, digit) ? bits - ALIKE_BITS : bits;
}

void settle_swaps_by_readings(Story *story, Study *study) {
    Learned *learned = study->learned;
    for (const LearnedField *f = learned->fields; f < learned->fields + learned->field_count; f++) {
        for (size_t d = f->first; d < f->first + f->count; d++) {
            LearnedDigit *digit = &learned->digits[d];
            if (!could_swap(digit))
                continue;
            double bits = bits_in_field(story, study, f, digit);
            swap_segments(study, digit);
            if (bits_in_field(story, study, f, digit) >= bits)
                swap_segments(study, digit);
        }
    }
}
