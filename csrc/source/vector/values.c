#include "source/vector/values.h"

#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "parts/commands.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

bool parse_choice(const char *word, const char *const *names, const char *what, unsigned *index,
                  Failure *failure) {
    for (*index = 0; names[*index]; ++*index) {
        if (strcasecmp(word, names[*index]) == 0)
            return true;
    }
    char list[400] = "";
    for (size_t i = 0; names[i]; i++)
        APPEND(list, "%s%s", i == 0 ? "" : names[i + 1] ? ", " : " or ", names[i]);
    return *word ? fail(failure, "'%.60s' is not %s: write %s", word, what, list)
                 : fail(failure, "%s is missing: write %s", what, list);
}

bool parse_pin_level(Words *words, unsigned *pin, unsigned *level, Failure *failure) {
    const char *const pins[] = {pin_key(LCD1621_CS), pin_key(LCD1621_WR), pin_key(LCD1621_RD),
                                pin_key(LCD1621_DATA), NULL};
    return parse_choice(next_word(words), pins, "a pin", pin, failure) &&
           parse_choice(next_word(words), OUTPUT_VALUES[OUTPUT_DATA], "a level", level, failure);
}

bool parse_address(Words *words, unsigned most, unsigned *address, Failure *failure) {
    const char *word = next_word(words);
    uint64_t value;
    if (!*word)
        return fail(failure, "the address is missing");
    if (!parse_count(word, most, &value, failure))
        return fail(failure, "the address %s", failure->text);
    *address = (unsigned)value;
    return true;
}

static bool add_item(Statement *statement, uint8_t item, Failure *failure) {
    if (statement->count == STATEMENT_MAX_ITEMS)
        return fail(failure, "a line holds %d values at most", STATEMENT_MAX_ITEMS);
    statement->items[statement->count++] = item;
    return true;
}

bool parse_symbols(Statement *statement, const char *text, const char *alphabet, const char *what,
                   Failure *failure) {
    if (!*text)
        return fail(failure, "%s are missing", what);
    for (const char *c = text; *c; c++) {
        if (*c == ' ')
            continue;
        const char *place = strchr(alphabet, tolower((unsigned char)*c));
        if (!place) {
            while (c > text && c[-1] != ' ')
                c--;
            size_t length = strcspn(c, " ");
            return fail(failure, "'%.*s' does not fit here: %s are written with %s",
                        length < 60 ? (int)length : 60, c, what, alphabet);
        }
        if (!add_item(statement, *c == '?' ? ANY_ITEM : (uint8_t)(place - alphabet), failure))
            return false;
    }
    return true;
}

bool parse_nibbles(Statement *statement, const char *text, bool allows_any, Failure *failure) {
    return parse_symbols(statement, text, allows_any ? "0123456789abcdef?" : "0123456789abcdef",
                         "nibbles", failure);
}

static bool parse_command(const char *text, uint8_t *byte, Failure *failure) {
    const Command *command = command_named(text);
    uint64_t value;
    if (command)
        *byte = command->byte;
    else if (!*text)
        return fail(failure, "a command is missing");
    else if (strncasecmp(text, "0x", 2) == 0 && parse_count(text, 0xFF, &value, failure))
        *byte = (uint8_t)value;
    else
        return fail(failure,
                    "'%.60s' is not a command: write names such as LCD ON or BIAS 1/3 4COM, or "
                    "bytes such as 0x29, with commas between",
                    text);
    return true;
}

bool parse_commands(Statement *statement, Words *words, Failure *failure) {
    do {
        uint8_t byte;
        if (!parse_command(next_item(words), &byte, failure) || !add_item(statement, byte, failure))
            return false;
    } while (*words->rest);
    return true;
}
