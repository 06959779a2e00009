#include "base/units.h"
#include "source/vector/values.h"

#include <string.h>
#include <strings.h>

static bool parse_write(Statement *statement, Words *words, Failure *failure) {
    return parse_address(words, 63, &statement->number, failure) &&
           parse_nibbles(statement, rest_of(words), statement->kind == DO_READ, failure);
}

static bool parse_modify(Statement *statement, Words *words, Failure *failure) {
    if (!parse_address(words, 63, &statement->number, failure))
        return false;
    do {
        const char *pair = next_word(words);
        if (strlen(pair) != 3 || pair[1] != '>')
            return fail(failure, "'%.60s' is not an old and a new nibble: write D>3 or ?>3", pair);
        if (!parse_nibbles(statement, (char[]){pair[0], 0}, true, failure) ||
            !parse_nibbles(statement, pair + 2, false, failure))
            return false;
    } while (*words->rest);
    return true;
}

static bool parse_bits(Statement *statement, Words *words, Failure *failure) {
    return parse_symbols(statement, rest_of(words), statement->kind == DO_READ_BITS ? "01z?" : "01",
                         "bits", failure);
}

static bool parse_pin(Statement *statement, Words *words, Failure *failure) {
    return parse_pin_level(words, &statement->number, &statement->value, failure);
}

static bool parse_bus_clock(const char *text, double *hz, Failure *failure) {
    return parse_frequency(text, hz, failure) &&
           (*hz >= 1 || fail(failure, "a bus clock is at least 1 Hz, not '%.60s'", text));
}

static bool parse_speed(Statement *statement, Words *words, Failure *failure) {
    /* Else 1,5MHz, with its decimal comma, would be two clocks. */
    const char *comma = strchr(words->rest, ',');
    if (comma && comma > words->rest && comma[-1] >= '0' && comma[-1] <= '9' && comma[1] != ' ')
        return parse_bus_clock(rest_of(words), &statement->hz, failure);
    if (!parse_bus_clock(next_item(words), &statement->hz, failure))
        return false;
    statement->rd_hz = statement->hz / 2;
    return !*words->rest || parse_bus_clock(rest_of(words), &statement->rd_hz, failure);
}

static bool parse_idle(Statement *statement, Words *words, Failure *failure) {
    static const char *const LEVELS[] = {"high", "low", NULL};
    return parse_choice(next_word(words), LEVELS, "an idle level", &statement->value, failure);
}

static bool parse_wait_slot(Statement *statement, Words *words, Failure *failure) {
    static const char *const COMMONS[] = {"0", "1", "2", "3", NULL};
    statement->kind = DO_WAIT_SLOT;
    if (!parse_choice(next_word(words), COMMONS, "a common", &statement->number, failure))
        return false;
    statement->number = 2 * statement->number + take_word(words, "second");
    return true;
}

/* Whether `text` ends in this unit, which is then cut off with the blanks before it. */
static bool cut_unit(char *text, const char *unit) {
    size_t length = strlen(text);
    if (length <= strlen(unit) || strcasecmp(text + length - strlen(unit), unit) != 0)
        return false;
    for (length -= strlen(unit); length && text[length - 1] == ' ';)
        length--;
    text[length] = '\0';
    return true;
}

static bool parse_wait(Statement *statement, Words *words, Failure *failure) {
    enum { MOST_FRAMES = 100000000 };
    if (take_word(words, "slot"))
        return parse_wait_slot(statement, words, failure);
    if (take_word(words, "until"))
        statement->kind = DO_WAIT_UNTIL;
    char *span = rest_of(words);
    if (statement->kind == DO_WAIT_UNTIL || !(cut_unit(span, "frames") || cut_unit(span, "frame")))
        return parse_time(span, &statement->time, failure);
    uint64_t count;
    if (!parse_count(span, MOST_FRAMES, &count, failure))
        return false;
    statement->kind = DO_WAIT_FRAMES;
    statement->number = (unsigned)count;
    return true;
}

static const struct {
    const char *keyword;
    StatementKind kind; /* the parser may make it more exact */
    bool (*parse)(Statement *statement, Words *words, Failure *failure);
} ACTIONS[] = {
    {"pin", DO_PIN, parse_pin},
    {"wait", DO_WAIT, parse_wait},
    {"command", DO_COMMAND, parse_commands},
    {"write", DO_WRITE, parse_write},
    {"read", DO_READ, parse_write},
    {"modify", DO_MODIFY, parse_modify},
    {"transfer", DO_TRANSFER, parse_bits},
    {"select", DO_SELECT, NULL},
    {"deselect", DO_DESELECT, NULL},
    {"bits", DO_BITS, parse_bits},
    {"readbits", DO_READ_BITS, parse_bits},
    {"speed", DO_SPEED, parse_speed},
    {"idle", DO_IDLE, parse_idle},
    {"expect", EXPECT_RAM, parse_expectation},
};

bool is_action_keyword(const char *keyword) {
    for (size_t i = 0; i < COUNT_OF(ACTIONS); i++) {
        if (strcasecmp(keyword, ACTIONS[i].keyword) == 0)
            return true;
    }
    return false;
}

bool parse_action(Statement *statement, const char *keyword, Words *words, Failure *failure) {
    const char *keywords[COUNT_OF(ACTIONS) + 1] = {NULL};
    for (size_t i = 0; i < COUNT_OF(ACTIONS); i++)
        keywords[i] = ACTIONS[i].keyword;
    unsigned index;
    if (!parse_choice(keyword, keywords, "a statement", &index, failure))
        return false;
    statement->kind = ACTIONS[index].kind;
    statement->count = 0;
    if (!ACTIONS[index].parse)
        return true;
    if (!*words->rest)
        return fail(failure, "'%s' needs something after it", keyword);
    return ACTIONS[index].parse(statement, words, failure);
}
