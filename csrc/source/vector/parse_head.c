#include "base/append.h"
#include "base/units.h"
#include "source/vector/values.h"

#include <string.h>
#include <strings.h>

static const char *const KEYWORDS[] = {
    "format",  "chip",         "package", "vdd",    "vlcd",     "rc",
    "xtal",    "ext",          "osci",    "vr",     "host-vdd", "glass-volts",
    "battery", "failed-reset", "start",   "preset", "captured"};

void append_head_keywords(Failure *failure) {
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++)
        APPEND(failure->text, "%s%s", i ? ", " : "; the head takes ", KEYWORDS[i]);
}

/* A bit for each keyword; 0 for any other word. */
static unsigned bit_of(const char *keyword) {
    for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++) {
        if (strcasecmp(keyword, KEYWORDS[i]) == 0)
            return 1U << i;
    }
    return 0;
}

bool is_head_keyword(const char *keyword) {
    return bit_of(keyword) != 0;
}

static bool parse_format(Words *words, Failure *failure) {
    const char *word = next_word(words);
    uint64_t format;
    if (parse_count(word, VECTOR_FORMAT, &format, failure) && format > 0)
        return true;
    return fail(failure, "this release reads vectors of format %d, not '%.60s'", VECTOR_FORMAT,
                word);
}

static bool parse_start(Board *history, Words *words, Failure *failure) {
    unsigned pin;
    unsigned level;
    if (!parse_pin_level(words, &pin, &level, failure))
        return false;
    history->starts_low[pin] = level == LCD1621_LOW;
    return true;
}

static bool parse_presets(Board *history, Words *words, Failure *failure) {
    Statement commands = {.kind = DO_COMMAND};
    if (!parse_commands(&commands, words, failure))
        return false;
    if (history->preset_count + commands.count > BOARD_MAX_PRESETS)
        return fail(failure, "at most %d commands can be preset", BOARD_MAX_PRESETS);
    memcpy(history->presets + history->preset_count, commands.items, commands.count);
    history->preset_count += commands.count;
    return true;
}

bool parse_head(VectorHead *head, const char *keyword, Words *words, Failure *failure) {
    if (!*words->rest)
        return fail(failure, "'%s' needs a value", keyword);
    if (strcasecmp(keyword, "start") == 0)
        return parse_start(&head->history, words, failure);
    if (strcasecmp(keyword, "preset") == 0)
        return parse_presets(&head->history, words, failure);
    if (head->stated & bit_of(keyword))
        return fail(failure, "'%s' is stated twice; keep the one that is meant", keyword);
    head->stated |= bit_of(keyword);
    if (strcasecmp(keyword, "format") == 0)
        return parse_format(words, failure);
    if (strcasecmp(keyword, "captured") == 0) {
        head->history.captured = true;
        return parse_time(rest_of(words), &head->history.sample_period, failure);
    }
    return board_choose(&head->choice, keyword, rest_of(words), failure);
}
