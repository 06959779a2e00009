#include "base/units.h"
#include "check/rules.h"
#include "source/vector/values.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

const char *const OUTPUT_NAMES[] = {"data", "irq", "bz", "bz_n", "osco", "frame", NULL};
const char *const OUTPUT_VALUES[OUTPUT_FRAME][4] = {
    {"0", "1", "z"}, {"z", "0"}, {"0", "1"}, {"0", "1"}, {"off", "on"},
};

static bool parse_dots(Statement *statement, Words *words, Failure *failure) {
    if (statement->kind == EXPECT_LIT && take_word(words, "none")) {
        statement->number = 0;
        statement->count = LCD1621_SEGS;
        memset(statement->items, 0, LCD1621_SEGS);
        return true;
    }
    if (!parse_address(words, LCD1621_SEGS - 1, &statement->number, failure) ||
        !parse_nibbles(statement, rest_of(words), true, failure))
        return false;
    return statement->number + statement->count <= LCD1621_SEGS ||
           fail(failure, "%zu nibbles from address %u run past address 31", statement->count,
                statement->number);
}

static bool parse_lcd_pin(const char *word, unsigned *pin, Failure *failure) {
    bool is_com = strncasecmp(word, "com", 3) == 0;
    uint64_t number;
    if ((!is_com && strncasecmp(word, "seg", 3) != 0) ||
        !parse_count(word + 3, (is_com ? LCD1621_COMS : LCD1621_SEGS) - 1U, &number, failure))
        return fail(failure, "'%.60s' is not an LCD pin: write com0 to com3, or seg0 to seg31",
                    word);
    *pin = (unsigned)number + (is_com ? FIRST_COM_PIN : 0U);
    return true;
}

static bool parse_level(Statement *statement, Words *words, Failure *failure) {
    static const char *const NAMES[] = {"0", "1/3", "1/2", "2/3", "1", NULL};
    static const unsigned SIXTHS[] = {0, 2, 3, 4, 6};
    unsigned index;
    if (!parse_lcd_pin(next_word(words), &statement->number, failure) ||
        !parse_choice(next_word(words), NAMES, "a fraction of VLCD", &index, failure))
        return false;
    statement->value = SIXTHS[index];
    return true;
}

static bool parse_levels(Statement *statement, Words *words, Failure *failure) {
    if (!parse_lcd_pin(next_word(words), &statement->number, failure) ||
        !parse_symbols(statement, rest_of(words), "0123", "levels", failure))
        return false;
    return statement->count == 4 || statement->count == 6 || statement->count == 8 ||
           fail(failure, "a frame has 4, 6 or 8 levels, not %zu", statement->count);
}

static bool parse_wave(Statement *statement, Words *words, Failure *failure) {
    static const char *const NAMES[] = {"bz", "bz_n", "irq", "frame", NULL};
    static const Output OUTPUTS[] = {OUTPUT_BZ, OUTPUT_BZ_N, OUTPUT_IRQ, OUTPUT_FRAME};
    unsigned index;
    if (!parse_choice(next_word(words), NAMES, "a periodic signal", &index, failure))
        return false;
    statement->number = OUTPUTS[index];
    return parse_frequency(rest_of(words), &statement->hz, failure);
}

static bool parse_supply_current(Statement *statement, Words *words, Failure *failure) {
    statement->number = take_word(words, "average");
    statement->value = BOUND_NEAR;
    if (take_word(words, "below"))
        statement->value = BOUND_BELOW;
    else if (take_word(words, "above"))
        statement->value = BOUND_ABOVE;
    return parse_current(rest_of(words), &statement->amount, failure);
}

static bool parse_vlcd(Statement *statement, Words *words, Failure *failure) {
    return parse_volts(rest_of(words), &statement->amount, failure);
}

/* A misspelt rule is refused, or `expect no finding` could never fail. */
static bool parse_finding(Statement *statement, Words *words, Failure *failure) {
    const char *word = next_word(words);
    const char *rule = rule_name_like(word);
    if (!rule)
        return fail(failure, "there is no rule '%.60s'", word);
    statement->rule = rule;
    statement->value = true;
    return true;
}

static bool parse_no_finding(Statement *statement, Words *words, Failure *failure) {
    if (!take_word(words, "finding"))
        return fail(failure, "write 'expect no finding RULE'");
    bool parsed = parse_finding(statement, words, failure);
    statement->value = false;
    return parsed;
}

static const struct {
    const char *subject;
    StatementKind kind;
    bool (*parse)(Statement *statement, Words *words, Failure *failure);
} SUBJECTS[] = {
    {"ram", EXPECT_RAM, parse_dots},
    {"lit", EXPECT_LIT, parse_dots},
    {"level", EXPECT_LEVEL, parse_level},
    {"levels", EXPECT_LEVELS, parse_levels},
    {"frequency", EXPECT_FREQUENCY, parse_wave},
    {"current", EXPECT_CURRENT, parse_supply_current},
    {"vlcd", EXPECT_VLCD, parse_vlcd},
    {"finding", EXPECT_FINDING, parse_finding},
    {"no", EXPECT_FINDING, parse_no_finding},
};

bool parse_expectation(Statement *statement, Words *words, Failure *failure) {
    const char *names[COUNT_OF(SUBJECTS) + OUTPUT_FRAME + 1] = {NULL};
    for (size_t i = 0; i + 1 < COUNT_OF(names); i++)
        names[i] = i < OUTPUT_FRAME ? OUTPUT_NAMES[i] : SUBJECTS[i - OUTPUT_FRAME].subject;
    unsigned index;
    if (!parse_choice(next_word(words), names, "something to expect", &index, failure))
        return false;
    if (index >= OUTPUT_FRAME) {
        statement->kind = SUBJECTS[index - OUTPUT_FRAME].kind;
        return SUBJECTS[index - OUTPUT_FRAME].parse(statement, words, failure);
    }
    statement->kind = EXPECT_OUTPUT;
    statement->number = index;
    return parse_choice(next_word(words), OUTPUT_VALUES[index], "a level of that pin",
                        &statement->value, failure);
}
