#include "glass/learn/layout.h"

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

static unsigned hint_misses(const Study *study) {
    unsigned misses = 0;
    for (const Seen *seen = study->seen; seen < study->seen + study->hint_count; seen++)
        misses += seen->whole ? mismatched_numerals(study, seen).said : 0;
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

void settle_swaps_by_hints(Study *study) {
    Learned *learned = study->learned;
    for (size_t d = 0; d < learned->digit_count; d++) {
        LearnedDigit *digit = &learned->digits[d];
        for (int turn = 0; turn < 2 && could_swap(digit) && !has_proved_likeness(learned, digit);
             turn++)
            swap_segments(study, digit);
    }
    for (LearnedDigit *digit = learned->digits; digit < learned->digits + learned->digit_count;
         digit++) {
        if (!could_swap(digit))
            continue;
        unsigned misses = hint_misses(study);
        swap_segments(study, digit);
        unsigned swapped_misses = hint_misses(study);
        if (swapped_misses >= misses)
            swap_segments(study, digit);
        if (swapped_misses != misses)
            digit->could_swap[0] = digit->could_swap[1] = 0;
    }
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
