#include "glass/learn/walk.h"

#include "base/append.h"
#include "base/lines.h"
#include "base/units.h"
#include "base/utf8_char.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MOST_DIGITS = 32, ICONS_IN_A_ROW = 5, ALL_PATTERNS = (1 << WALK_PATTERNS) - 1 };

/* Bit k of a code: it was lit in pattern k. */
typedef struct {
    unsigned answered;
    size_t digit_count, icon_count;
    uint64_t row_starts; /* bit n: digit n is the first of a further row */
    uint8_t digits[MOST_DIGITS][DIGIT_DOTS];
    struct {
        char name[GLASS_WORD_SIZE];
        uint8_t code;
    } icons[DOT_COUNT];
} Answers;

static unsigned code_of(unsigned dot) {
    return dot | (unsigned)!__builtin_parity(dot) << (WALK_PATTERNS - 1);
}

void walk_pattern(unsigned index, uint8_t ram[LCD1621_SEGS]) {
    memset(ram, 0, LCD1621_SEGS);
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (code_of(dot) >> index & 1)
            dot_light(dot_numbered(dot), ram);
    }
}

void walk_write_form(FILE *out) {
    fputs(
        "# A guided walk. Send each pattern to the chip's RAM: a hex digit is D3 D2 D1 D0 of one\n"
        "# address, from 0 up. After the pattern's number, write what the glass then shows:\n"
        "#\n"
        "#    aaa      for each digit from the left, the letters of its lit segments,\n"
        "#   f   b     with . for the point on its right, or - if it is dark;\n"
        "#    ggg      / where the next row begins;\n"
        "#   e   c     +NAME for each lit icon, under any name that you keep to.\n"
        "#    ddd  .\n"
        "#\n"
        "# For example    1: abg - cdef. / bc a +battery +kg\n"
        "# Then run       lcd1621 learn --answers THIS-FILE --save my.glass\n",
        out);
    for (unsigned index = 0; index < WALK_PATTERNS; index++) {
        uint8_t ram[LCD1621_SEGS];
        walk_pattern(index, ram);
        fprintf(out, "\n# %s\n%u:\n", nibbles_text(ram).text, index + 1);
    }
}

static bool take_icon(Answers *answers, const char *name, uint8_t bit, Failure *failure) {
    if (!*name || strlen(name) >= GLASS_WORD_SIZE)
        return fail(failure, "an icon's name has 1 to %d bytes, straight after its +",
                    GLASS_WORD_SIZE - 1);
    if (strstr(name, "\xE2\x80\x9C") || strstr(name, "\xE2\x80\x9D"))
        return fail(failure, "an icon's name is one word, with no quotes");
    size_t i = 0;
    while (i < answers->icon_count && strcasecmp(answers->icons[i].name, name) != 0)
        i++;
    if (i == DOT_COUNT)
        return fail(failure, "there are more icons than the chip has dots");
    if (i == answers->icon_count)
        append(answers->icons[answers->icon_count++].name, GLASS_WORD_SIZE, "%s", name);
    answers->icons[i].code |= bit;
    return true;
}

static bool take_digit(uint8_t codes[DIGIT_DOTS], const char *word, uint8_t bit, Failure *failure) {
    static const char SEGMENTS[] = "abcdefg.";
    for (const char *c = word; *c && strcmp(word, "-") != 0; c++) {
        const char *segment = strchr(SEGMENTS, tolower((unsigned char)*c));
        if (!segment)
            return fail(failure, "\"%.40s\" is not made of a to g and .; an icon is written +%.40s",
                        word, word);
        codes[segment - SEGMENTS] |= bit;
    }
    return true;
}

static bool take_answer(Answers *answers, char *line, Failure *failure) {
    static const char GAPS[] = " \t,;:\"";
    line[strcspn(line, "#")] = '\0';
    for (char *space; (space = strstr(line, "\xC2\xA0"));)
        memset(space, ' ', 2);
    char *rest, *word = strtok_r(line, GAPS, &rest);
    if (!word)
        return true;
    if (*word < '1' || *word > '0' + WALK_PATTERNS || word[1])
        return fail(failure, "an answer begins with its pattern's number, 1 to %d", WALK_PATTERNS);
    uint8_t bit = (uint8_t)(1U << (*word - '1'));
    if (answers->answered & bit)
        return fail(failure, "pattern %c is answered twice", *word);
    size_t digits = 0;
    uint64_t row_starts = 0;
    while ((word = strtok_r(NULL, GAPS, &rest))) {
        mask_unprintable(word, "");
        if (strcmp(word, "/") == 0) {
            row_starts |= UINT64_C(1) << digits;
            continue;
        }
        if (*word != '+' && digits == MOST_DIGITS)
            return fail(failure, "a walk takes at most %d digits", MOST_DIGITS);
        bool is_taken = *word == '+' ? take_icon(answers, word + 1, bit, failure)
                                     : take_digit(answers->digits[digits++], word, bit, failure);
        if (!is_taken)
            return false;
    }
    if (answers->answered && (digits != answers->digit_count || row_starts != answers->row_starts))
        return fail(failure,
                    "the answers above have %zu digits, and this has %zu%s; write - for a dark one",
                    answers->digit_count, digits,
                    digits == answers->digit_count ? " in other rows" : "");
    answers->answered |= bit;
    answers->digit_count = digits;
    answers->row_starts = row_starts;
    return true;
}

typedef struct {
    char names[DOT_COUNT][64];
    const GlassElement *elements[DOT_COUNT];
} Owners;

/* One dot may light several segments of one digit. */
static bool place(Owners *owners, GlassElement *element, size_t index, unsigned code,
                  const char *name, Failure *failure) {
    unsigned dot = code % DOT_COUNT;
    if (code == 0)
        return true;
    if (code != code_of(dot))
        return fail(failure, "one answer about %s is wrong: no dot lights in just those patterns",
                    name);
    if (owners->elements[dot] && owners->elements[dot] != element)
        return fail(failure, "%s and %s light together; if they are one dot, leave one out",
                    owners->names[dot], name);
    owners->elements[dot] = element;
    APPEND(owners->names[dot], "%s", *owners->names[dot] ? "" : name);
    element->dots[index] = dot_numbered(dot);
    return true;
}

static GlassElement *add(Glass *glass, GlassElementKind kind, bool starts_row) {
    if (starts_row && glass->count > 0)
        glass->elements[glass->count++] = (GlassElement){.kind = GLASS_ROW};
    glass->elements[glass->count] = (GlassElement){.kind = kind, .segments = DIGIT_SEGMENTS};
    return &glass->elements[glass->count++];
}

static bool build_glass(Glass *glass, const Answers *answers, Failure *failure) {
    static const uint8_t DARK[DIGIT_DOTS];
    if (answers->answered != ALL_PATTERNS)
        return fail(failure, "pattern %d has no answer", __builtin_ctz(~answers->answered) + 1);
    if (answers->digit_count + answers->icon_count == 0)
        return fail(failure, "the answers are not filled in yet");
    Owners owners = {0};
    char name[64];
    for (size_t d = 0; d < answers->digit_count; d++) {
        if (memcmp(answers->digits[d], DARK, sizeof DARK) == 0)
            return fail(failure, "digit %zu is dark in every answer", d + 1);
        GlassElement *digit = add(glass, GLASS_DIGIT, answers->row_starts >> d & 1);
        for (size_t i = 0; i < DIGIT_DOTS; i++) {
            snprintf(name, sizeof name, "segment %c of digit %zu", "abcdefg."[i], d + 1);
            if (!place(&owners, digit, i, answers->digits[d][i], name, failure))
                return false;
        }
    }
    for (size_t i = 0; i < answers->icon_count; i++) {
        if (glass->count + 2 > GLASS_MAX_ELEMENTS)
            return fail(failure, "a glass holds at most %d elements", GLASS_MAX_ELEMENTS);
        GlassElement *icon = add(glass, GLASS_ICON, i % ICONS_IN_A_ROW == 0);
        APPEND(icon->name, "%s", answers->icons[i].name);
        if (!place(&owners, icon, 0, answers->icons[i].code, icon->name, failure))
            return false;
    }
    return true;
}

bool walk_read_answers(Glass *glass, FILE *stream, const char *name, Failure *failure) {
    Lines *lines = lines_open(stream, name, failure);
    if (!lines)
        return false;
    Answers answers = {0};
    ReadResult result;
    char *line;
    while ((result = lines_next(lines, &line, failure)) == READ_OK) {
        if (!take_answer(&answers, line, failure)) {
            failure_set_at(failure, name, lines_number(lines), "%s", failure->text);
            break;
        }
    }
    lines_close(lines);
    if (result != READ_END)
        return false;
    *glass = (Glass){0};
    if (!build_glass(glass, &answers, failure))
        return fail_at(failure, name, 0, "%s", failure->text);
    return true;
}
