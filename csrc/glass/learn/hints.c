/* What the user saw: its numbers, its picture, and whether the learned glass bears it out. */
#include "base/append.h"
#include "base/utf8_char.h"
#include "glass/learn/study.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define NUMERALS "0123456789"
#define UNICODE_MINUS "\xE2\x88\x92"
#define PARTS_ROWS " |\t\n"

static bool is_numeral(char c) {
    return c >= '0' && c <= '9';
}

static bool is_mark(const char *text) {
    return *text && strchr(".,:", *text);
}

static bool starts_number(const char *text) {
    return is_numeral(text[is_mark(text)]);
}

static const char *read_number(const char *text, HintWord *word) {
    for (size_t count = 0; is_numeral(*text) || is_mark(text); text++) {
        if (is_numeral(*text)) {
            word->numerals[count++] = *text;
            word->points <<= 1;
            word->colons <<= 1;
        } else {
            *(*text == ':' ? &word->colons : &word->points) |= 1;
        }
    }
    return text;
}

/* A unit runs to the next space, so that the 3 of m3 is no number. */
static const char *read_unit(const char *text, HintWord *word) {
    const char *unit = text + strspn(text, " ");
    size_t length = strcspn(unit, PARTS_ROWS "\"");
    if (length == 0 || starts_number(unit) || strchr("-+/", *unit) ||
        strncmp(unit, UNICODE_MINUS, 3) == 0)
        return text;
    bool has_curly_quote = strstr(unit, "\xE2\x80\x9C") || strstr(unit, "\xE2\x80\x9D");
    if (length + 1 < sizeof word->unit && !has_curly_quote)
        APPEND(word->unit, "%s%.*s", unit > text ? " " : "", (int)length, unit);
    mask_unprintable(word->unit, "");
    return unit + length;
}

static void parse_hint(const char *given, Seen *seen) {
    char copy[LEARN_TEXT_SIZE] = "";
    APPEND(copy, "%s", given);
    bool is_negative = false;
    for (const char *text = copy; *text && seen->word_count < HINT_MOST_WORDS;) {
        if (starts_number(text)) {
            HintWord *word = &seen->words[seen->word_count++];
            word->is_negative = is_negative;
            is_negative = false;
            text = read_unit(read_number(text, word), word);
        } else if (strncmp(text, UNICODE_MINUS, 3) == 0) {
            is_negative = true;
            text += 3;
        } else {
            /* The last of several dashes, as in "--- 12", is no sign. */
            is_negative =
                *text == '-' ? text == copy || text[-1] != '-' : is_negative && *text == ' ';
            text++;
        }
    }
}

/* While a picture is half written, the user still sees the one before it. */
static Whole *whole_at(const Study *study, const Recording *recording, const Hint *hint) {
    Whole *found = NULL;
    if (hint->time > recording->end + LCD1621_S)
        return NULL;
    for (Whole *whole = study->wholes; whole < study->wholes + study->whole_count; whole++) {
        if (whole->recording == hint->recording && (whole->time <= hint->time || !found))
            found = whole;
    }
    return found;
}

void place_hints(Study *study, const Recording *recordings, const Hint *hints) {
    for (size_t h = 0; h < study->hint_count; h++) {
        parse_hint(hints[h].text, &study->seen[h]);
        study->seen[h].whole = whole_at(study, &recordings[hints[h].recording], &hints[h]);
    }
}

Mismatched mismatched_numerals(const Study *study, const Seen *seen) {
    int surplus[SYMBOL_ILLEGIBLE + 1] = {0};
    for (size_t d = 0; d < study->learned->digit_count; d++)
        surplus[seen->whole->symbols[d]]++;
    for (size_t w = 0; w < seen->word_count; w++) {
        for (const char *c = seen->words[w].numerals; *c; c++)
            surplus[*c - '0']--;
    }
    Mismatched mismatched = {0};
    for (size_t numeral = 0; numeral <= 9; numeral++)
        *(surplus[numeral] > 0 ? &mismatched.shown : &mismatched.said) +=
            (unsigned)abs(surplus[numeral]);
    return mismatched;
}

static bool is_same_number(const HintWord *one, const HintWord *other) {
    return strcmp(one->numerals, other->numerals) == 0 && one->points == other->points &&
           one->colons == other->colons && one->is_negative == other->is_negative;
}

static bool has_numbers(const Seen *read, const Seen *said) {
    size_t found = 0;
    for (size_t w = 0; w < read->word_count && found < said->word_count; w++)
        found += is_same_number(&read->words[w], &said->words[found]);
    return found == said->word_count;
}

/* As seven segments show it, where O is 0 and S is 5. */
static void simplify(const char *text, char simple[LEARN_TEXT_SIZE]) {
    size_t length = 0;
    for (; *text && length + 1 < LEARN_TEXT_SIZE; text++) {
        char c = (char)tolower((unsigned char)*text);
        const char *like = strchr("osib", c);
        if (!strchr(PARTS_ROWS ".", c))
            simple[length++] = (char)(like ? "0516"[strcspn("osib", (char[]){c, 0})] : c);
    }
    simple[length] = '\0';
}

/* Whether `part` is `whole` with some numerals left out. */
static bool lacks_numerals(const char *part, const char *whole) {
    bool lacks_one = false;
    for (; *(whole += strcspn(whole, NUMERALS)); whole++) {
        part += strcspn(part, NUMERALS);
        lacks_one |= *part != *whole;
        part += *part == *whole;
    }
    return lacks_one && !part[strcspn(part, NUMERALS)];
}

static HintVerdict verdict_on(const char *said_text, const char *read_text) {
    Seen said = {0}, read = {0};
    parse_hint(said_text, &said);
    parse_hint(read_text, &read);
    if (said.word_count > 0 && has_numbers(&read, &said))
        return HINT_AGREES;
    char simple_said[LEARN_TEXT_SIZE], simple_read[LEARN_TEXT_SIZE];
    simplify(said_text, simple_said);
    simplify(read_text, simple_read);
    if (said.word_count == 0 && strstr(simple_read, simple_said) && !*simple_read == !*simple_said)
        return HINT_AGREES;
    return lacks_numerals(read_text, said_text) ? HINT_UNPLACED : HINT_CONTRADICTS;
}

void judge_hints(Study *study, const Glass *glass, const Hint *hints,
                 Whole *const pictures[LEARN_MOST_HINTS]) {
    for (size_t h = 0; h < study->hint_count; h++) {
        HintResult *result = &study->learned->hints[h];
        result->verdict = pictures[h] ? HINT_UNPLACED : HINT_OUTSIDE;
        if (!pictures[h] || !glass)
            continue;
        GlassReading reading;
        glass_reading(glass, pictures[h]->lit, &reading);
        APPEND(result->reads, "%s", reading.text);
        result->verdict = verdict_on(hints[h].text, result->reads);
    }
}
