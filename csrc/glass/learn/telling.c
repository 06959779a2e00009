/* Finds the moment whose reading would settle the most. */
#include "glass/learn/study.h"

#include <string.h>

enum { MOST_MARKS = LEARN_MOST_DIGITS + LEARN_MOST_FIELDS };

/* Dots that no hint has told apart: a guessed point or minus from a rival for it, and any dot that
 * could be one from NO_DOT. */
typedef struct {
    size_t count;
    uint8_t pairs[(MOST_MARKS + 1) * DOT_COUNT][2];
} Doubts;

static bool are_alike_in_hints(const Study *study, unsigned dot, unsigned other) {
    for (const Seen *seen = study->seen; seen < study->seen + study->hint_count; seen++) {
        if (seen->whole && is_lit(seen->whole, dot) != is_lit(seen->whole, other))
            return false;
    }
    return true;
}

static void note_guess(const LearnedMark *mark, bool is_guessed[DOT_COUNT + 1]) {
    if (mark->certainty == CERTAINTY_INFERRED && mark->dot.wired)
        is_guessed[dot_number(mark->dot)] = true;
}

static void list_doubts(const Study *study, Doubts *doubts) {
    const Learned *learned = study->learned;
    bool is_guessed[DOT_COUNT + 1] = {[NO_DOT] = true};
    for (size_t d = 0; d < learned->digit_count; d++)
        note_guess(&learned->digits[d].point, is_guessed);
    for (size_t f = 0; f < learned->field_count; f++)
        note_guess(&learned->fields[f].minus, is_guessed);
    doubts->count = 0;
    for (unsigned guess = 0; guess <= NO_DOT; guess++) {
        for (unsigned dot = 0; dot < DOT_COUNT && is_guessed[guess]; dot++) {
            bool is_open = is_free(study, dot) || is_guessed[dot] || study->may_be_minus[dot];
            if (is_open && are_alike_in_hints(study, dot, guess)) {
                doubts->pairs[doubts->count][0] = (uint8_t)guess;
                doubts->pairs[doubts->count++][1] = (uint8_t)dot;
            }
        }
    }
}

/* A reading tells the more, the more digits show a numeral that no other shows, of those that
 * hints have not told apart. */
static unsigned what_it_tells(const Study *study, const Doubts *doubts, const Whole *whole) {
    const Learned *learned = study->learned;
    unsigned merit = 0, swaps = 0;
    for (size_t d = 0; d < learned->digit_count; d++) {
        if (whole->symbols[d] > SYMBOL_MINUS)
            return 0;
        const LearnedDigit *digit = &learned->digits[d];
        swaps += dot_is_lit(digit->dots[digit->could_swap[0]], whole->lit) !=
                 dot_is_lit(digit->dots[digit->could_swap[1]], whole->lit);
        if (digit->place == CERTAINTY_PROVED || whole->symbols[d] > 9)
            continue;
        merit += LEARN_MOST_DIGITS;
        for (size_t other = 0; other < learned->digit_count; other++) {
            bool were_alike = true;
            for (const Seen *seen = study->seen; seen < study->seen + study->hint_count; seen++)
                were_alike &=
                    !seen->whole || seen->whole->symbols[d] == seen->whole->symbols[other];
            merit += 2U * (were_alike && whole->symbols[d] != whole->symbols[other]);
        }
    }
    for (size_t i = 0; i < doubts->count; i++) {
        unsigned guess = doubts->pairs[i][0], dot = doubts->pairs[i][1];
        if (is_lit(whole, guess) != is_lit(whole, dot))
            merit += guess == NO_DOT && study->may_be_minus[dot] ? LEARN_MOST_DIGITS : 1;
    }
    /* Two digits that could each be 4 or 7 would leave the reading open to both being wrong. */
    return swaps == 1 ? merit + 4 * LEARN_MOST_DIGITS : swaps == 0 ? merit : 0;
}

void find_telling_time(const Study *study, const Glass *glass) {
    Learned *learned = study->learned;
    Doubts doubts;
    list_doubts(study, &doubts);
    unsigned most = 0;
    lcd1621_time longest = 0;
    for (size_t w = 0; w < study->whole_count; w += 1 + study->whole_count / 20000) {
        const Whole *whole = &study->wholes[w];
        bool may_be_lamp_test = memcmp(whole->lit, study->ever_lit, LCD1621_SEGS) == 0;
        unsigned merit = may_be_lamp_test ? 0 : what_it_tells(study, &doubts, whole);
        if (merit == 0 || merit < most || (merit == most && whole->stood <= longest))
            continue;
        most = merit;
        longest = whole->stood;
        learned->has_telling_time = true;
        learned->telling_recording = whole->recording;
        learned->telling_time = whole->time + whole->stood / 2;
        if (whole->stood > 4 * LCD1621_MS)
            learned->telling_time -= learned->telling_time % LCD1621_MS;
        GlassReading reading;
        glass_reading(glass, whole->lit, &reading);
        snprintf(learned->telling_text, LEARN_TEXT_SIZE, "%.*s", LEARN_TEXT_SIZE - 1, reading.text);
    }
}
