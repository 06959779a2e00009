#include "source/vector/words.h"

#include "base/macros.h"

#include <string.h>
#include <strings.h>

static void trim_end(char *text) {
    for (size_t length = strlen(text); length && text[length - 1] == ' ';)
        text[--length] = '\0';
}

/* The length of the blank that starts here, or 0. Text pasted from a page has odd ones. */
static size_t blank_length(const char *text) {
    static const char *const WIDE[] = {"\xC2\xA0",     "\xE2\x80\x89", "\xE2\x80\xAF",
                                       "\xE2\x80\x8B", "\xE3\x80\x80", "\xEF\xBB\xBF"};
    if ((unsigned char)*text < 0x80)
        return *text == '\t' || *text == '\f' || *text == '\x1A';
    for (size_t i = 0; i < COUNT_OF(WIDE); i++) {
        if (strncmp(text, WIDE[i], strlen(WIDE[i])) == 0)
            return strlen(WIDE[i]);
    }
    return 0;
}

Words words_of(char *line) {
    char *end = line;
    for (; *end && *end != '#'; end++)
        memset(end, ' ', blank_length(end));
    *end = '\0';
    trim_end(line);
    return (Words){line + strspn(line, " ")};
}

static char *next_until(Words *words, const char *separators) {
    char *start = words->rest;
    char *end = start + strcspn(start, separators);
    words->rest = *end ? end + 1 + strspn(end + 1, " ") : end;
    *end = '\0';
    trim_end(start);
    return start;
}

char *next_word(Words *words) {
    return next_until(words, " ");
}

char *next_item(Words *words) {
    return next_until(words, ",");
}

char *rest_of(Words *words) {
    return next_until(words, "");
}

bool take_word(Words *words, const char *word) {
    size_t length = strlen(word);
    if (strncasecmp(words->rest, word, length) != 0 || strcspn(words->rest, " ") != length)
        return false;
    next_word(words);
    return true;
}
