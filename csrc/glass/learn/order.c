/* Puts the digits in reading order, and weighs the hints against the pictures in doing so. */
#include "glass/learn/layout.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_HINTS_DOUBTED = 6 };

/* Whether one of the two has all the numerals of the other, in whatever order. */
static bool could_agree(const Study *study, const Seen *seen) {
    Mismatched mismatched = mismatched_numerals(study, seen);
    return !mismatched.shown || !mismatched.said;
}

static uint32_t usable_hints(const Study *study) {
    uint32_t hints = 0;
    for (size_t h = 0; h < study->hint_count; h++) {
        const Seen *seen = &study->seen[h];
        if (seen->whole && seen->word_count > 0 && could_agree(study, seen))
            hints |= UINT32_C(1) << h;
    }
    return hints;
}

static bool pictures_allow(Judge *judge, const Layout *layout, const Layout *unhinted) {
    double tolerance = 30 + (double)judge->story.count / 4;
    return layout_bits(judge, layout) <= layout_bits(judge, unhinted) + tolerance;
}

/* Leaves the hints that hold in judge->hints. One wrong hint is outvoted by the other hints and the
 * pictures; several that agree outvote the pictures. */
static Layout weigh_hints(Judge *judge, Study *study, const Layout *unhinted) {
    uint32_t usable = judge->hints = usable_hints(study);
    if (layout_meets_hints(judge, unhinted))
        return *unhinted;
    Layout with_all = best_layout(judge, unhinted);
    bool are_agreed = layout_meets_hints(judge, &with_all);
    if (are_agreed && pictures_allow(judge, &with_all, unhinted))
        return with_all;

    uint32_t met = 0, best_hints = 0;
    for (size_t h = 0; h < study->hint_count; h++) {
        if (usable >> h & 1 && layout_errors(unhinted, &study->seen[h]) == 0)
            met |= UINT32_C(1) << h;
    }
    Layout best = *unhinted;
    bool has_best = false;
    for (size_t h = 0, tries = 0; h < study->hint_count && tries < MOST_HINTS_DOUBTED; h++) {
        if (!((usable & ~met) >> h & 1))
            continue;
        tries++;
        judge->hints = usable & ~(UINT32_C(1) << h);
        Layout without =
            layout_meets_hints(judge, unhinted) ? *unhinted : best_layout(judge, unhinted);
        if (layout_meets_hints(judge, &without) &&
            (!are_agreed || pictures_allow(judge, &without, unhinted)) &&
            (!has_best || layout_bits(judge, &without) < layout_bits(judge, &best))) {
            best = without;
            best_hints = judge->hints;
            has_best = true;
        }
    }
    if (!has_best && are_agreed) {
        best = with_all;
        best_hints = usable;
    }
    judge->hints = has_best || are_agreed ? best_hints : met;
    study->learned->hints_overrule = !pictures_allow(judge, &best, unhinted);
    return best;
}

static bool are_same(const Layout *one, const Layout *other) {
    size_t a = 0, b = 0, count;
    for (; (count = layout_field(one, &a)); a += count, b += count) {
        if (layout_field(other, &b) != count ||
            memcmp(&one->items[a], &other->items[b], count) != 0)
            return false;
    }
    return true;
}

static bool is_alternative(const Judge *judge, const Layout *layout, Layout other) {
    return !are_same(layout, &other) && layout_meets_hints(judge, &other);
}

/* Whether the hints allow the digit no other place. */
static bool is_pinned(const Judge *judge, const Layout *layout, size_t at) {
    for (size_t to = 0; to < layout->length; to++) {
        Layout moved = to < at ? layout_rotated(layout, to, at, at + 1)
                               : layout_rotated(layout, at, at + 1, to + 1);
        if (is_alternative(judge, layout, moved) ||
            is_alternative(judge, layout, layout_swapped(layout, at, to)))
            return false;
    }
    return true;
}

/* Hints that leave out a row, or have more numerals than were found, prove no place. */
static uint32_t complete_hints(const Judge *judge) {
    const Study *study = judge->study;
    uint32_t hints = 0;
    for (size_t h = 0; h < study->hint_count; h++) {
        if (!(judge->hints >> h & 1))
            continue;
        size_t shown = 0, said = 0;
        for (size_t d = 0; d < study->learned->digit_count; d++)
            shown += study->seen[h].whole->symbols[d] <= 9;
        for (size_t w = 0; w < study->seen[h].word_count; w++)
            said += strlen(study->seen[h].words[w].numerals);
        hints |= (uint32_t)(shown == said) << h;
    }
    return hints;
}

static void adopt(Judge *judge, Study *study, const Layout *layout) {
    Learned *learned = study->learned;
    for (size_t h = 0; h < study->hint_count; h++) {
        if (!(judge->hints >> h & 1))
            study->seen[h].whole = NULL;
    }
    judge->hints = complete_hints(judge);
    LearnedDigit digits[LEARN_MOST_DIGITS];
    size_t placed = 0;
    for (size_t first = 0, count; (count = layout_field(layout, &first)); first += count) {
        learned->fields[learned->field_count++] = (LearnedField){.first = placed, .count = count};
        for (size_t at = first; at < first + count; at++) {
            bool is_proved =
                judge->hints && !learned->hints_overrule && is_pinned(judge, layout, at);
            digits[placed] = learned->digits[layout->items[at]];
            digits[placed++].place = is_proved ? CERTAINTY_PROVED : CERTAINTY_INFERRED;
        }
    }
    memcpy(learned->digits, digits, placed * sizeof *digits);
    read_symbols(study);
}

bool find_order(Study *study) {
    Judge *judge = malloc(sizeof *judge);
    if (!judge)
        return false;
    settle_swaps_by_wiring(study);
    judge_start(judge, study);
    Layout unhinted = best_layout(judge, NULL);
    if (settle_swaps_by_hints(study, &unhinted)) {
        judge_start(judge, study);
        unhinted = best_layout(judge, &unhinted);
    }
    Layout layout = weigh_hints(judge, study, &unhinted);
    adopt(judge, study, &layout);
    settle_swaps_by_readings(&judge->story, study);
    free(judge);
    return true;
}
