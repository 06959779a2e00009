#include "glass/learn/study.h"

enum { TAILLESS_SIX = 0x7C, SIX = 0x7D };

uint8_t symbol_of(unsigned segments) {
    if (segments == TAILLESS_SIX)
        return 6;
    char first = *shape_text(shape_of(segments, DIGIT_SEGMENTS), DIGIT_SEGMENTS, NULL, 0);
    if (first >= '0' && first <= '9')
        return (uint8_t)(first - '0');
    if (first == ' ')
        return SYMBOL_BLANK;
    if (first == '-')
        return SYMBOL_MINUS;
    return first == '?' ? SYMBOL_ILLEGIBLE : SYMBOL_LETTER;
}

static unsigned segments_of(const LearnedDigit *digit, const Whole *whole) {
    unsigned segments = 0;
    for (unsigned i = 0; i < DIGIT_SEGMENTS; i++)
        segments |= (unsigned)dot_is_lit(digit->dots[i], whole->lit) << i;
    return segments;
}

/* The shape is a b wherever the firmware has another for 6. */
static bool has_tailless_six(const Study *study) {
    size_t tailless = 0, tailed = 0;
    for (size_t w = 0; w < study->whole_count; w++) {
        for (size_t d = 0; d < study->learned->digit_count; d++) {
            unsigned segments = segments_of(&study->learned->digits[d], &study->wholes[w]);
            tailless += segments == TAILLESS_SIX;
            tailed += segments == SIX;
        }
    }
    return tailless > 4 * tailed;
}

void read_symbols(Study *study) {
    Learned *learned = study->learned;
    uint8_t symbols[1 << DIGIT_SEGMENTS];
    for (unsigned segments = 0; segments < COUNT_OF(symbols); segments++)
        symbols[segments] = symbol_of(segments);
    learned->has_tailless_six = has_tailless_six(study);
    if (!learned->has_tailless_six)
        symbols[TAILLESS_SIX] = SYMBOL_LETTER;
    for (size_t d = 0; d < learned->digit_count; d++) {
        LearnedDigit *digit = &learned->digits[d];
        digit->numerals = 0;
        for (Whole *whole = study->wholes; whole < study->wholes + study->whole_count; whole++) {
            whole->symbols[d] = symbols[segments_of(digit, whole)];
            digit->numerals |= 1U << whole->symbols[d] & ALL_NUMERALS;
        }
    }
}

bool is_at_digit(const LearnedDigit *digit, unsigned dot) {
    uint32_t segs = 0;
    for (size_t i = 0; i < DIGIT_SEGMENTS; i++)
        segs |= (uint32_t)digit->dots[i].wired << digit->dots[i].seg;
    return __builtin_popcount(segs) <= 4 && segs >> dot / LCD1621_COMS & 1;
}

bool is_wired_alike(const LearnedDigit *digit, const LearnedDigit *other, int *offset) {
    for (size_t i = 0; i < DIGIT_SEGMENTS; i++) {
        int apart = (int)dot_number(other->dots[i]) - (int)dot_number(digit->dots[i]);
        if (!digit->dots[i].wired || !other->dots[i].wired || (i > 0 && apart != *offset))
            return false;
        *offset = apart;
    }
    return true;
}

/* Letters may follow a number, as in 23°C but not 0FF, and blanks may follow its minus. */
Number number_of(const uint8_t *symbols, const uint8_t *order, size_t count) {
    Number number = {.shows = SHOWS_NUMBER};
    unsigned at = 0;
    for (; at < count && symbols[order[at]] > 9; at++) {
        uint8_t symbol = symbols[order[at]];
        if (symbol != SYMBOL_BLANK && (symbol != SYMBOL_MINUS || number.is_negative))
            number.shows = SHOWS_WORD;
        number.is_negative |= symbol == SYMBOL_MINUS;
    }
    if (at == count && number.shows == SHOWS_NUMBER)
        number.shows = number.is_negative ? SHOWS_WORD : SHOWS_NOTHING;
    number.first = number.significant = at;
    for (; at < count && symbols[order[at]] <= 9; at++) {
        if (number.magnitude == 0)
            number.significant = at;
        number.magnitude = number.magnitude * 10 + symbols[order[at]];
    }
    number.end = at;
    bool has_letter = false, has_numeral = false;
    for (; at < count; at++) {
        has_letter |= symbols[order[at]] >= SYMBOL_LETTER;
        has_numeral |= symbols[order[at]] <= 9;
    }
    if (number.shows == SHOWS_NUMBER && number.end < count &&
        (has_numeral || !has_letter || number.magnitude == 0))
        number.shows = has_letter ? SHOWS_WORD : SHOWS_MUDDLE;
    return number;
}
