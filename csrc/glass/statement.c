#include "glass/statement.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LAST_WORD_OF_TEXT = 3 }; /* no statement has a name or text further on */

static size_t length_of_any(const char *text, const char *const marks[]) {
    for (; *marks; marks++) {
        if (strncmp(text, *marks, strlen(*marks)) == 0)
            return strlen(*marks);
    }
    return 0;
}

/* Text pasted from a web page or a table has no-break spaces, commas and curly quotes. */
static size_t gap_length(const char *text) {
    static const char *const GAPS[] = {" ", "\t", ",", ";", "\xC2\xA0", NULL};
    return length_of_any(text, GAPS);
}

static bool ends_cell(const char *text) {
    return *text == ',' || *text == ';';
}

static size_t quote_length(const char *text) {
    static const char *const QUOTES[] = {"\"", "\xE2\x80\x9C", "\xE2\x80\x9D", NULL};
    return length_of_any(text, QUOTES);
}

/* `text` is past the opening quote. Returns what follows the closing one, or null for none. */
static char *take_quoted(char *text) {
    char *out = text;
    for (; *text; *out++ = *text++) {
        if (strncmp(text, "\"\"", 2) == 0) {
            text++;
        } else if (quote_length(text)) {
            text += quote_length(text);
            *out = '\0';
            return text;
        }
    }
    return NULL;
}

/* A spreadsheet quotes a cell once more if the user typed quotes in it. */
static char *without_typed_quotes(char *word) {
    size_t length = strlen(word);
    if (length < 2 || *word != '"' || word[length - 1] != '"')
        return word;
    word[length - 1] = '\0';
    return word + 1;
}

/* Some programs quote every cell. A label needs its text, even an empty one. */
static bool is_quoted_empty_cell(const char *text, const Statement *statement, bool starts_cell) {
    if (strncmp(text, "\"\"", 2) != 0 || !(ends_cell(text + 2) || (starts_cell && !text[2])))
        return false;
    return statement->count != 1 || strcasecmp(statement->words[0], "label") != 0;
}

static bool split_words(char *text, Statement *statement, Failure *failure) {
    *statement = (Statement){0};
    for (unsigned cell_ends = 0;;) {
        for (; gap_length(text); text += gap_length(text)) {
            cell_ends += ends_cell(text);
            statement->has_cells |= *text == '\t';
        }
        statement->has_cells |= cell_ends > 0;
        if (is_quoted_empty_cell(text, statement, cell_ends > 0)) {
            text += 2;
            continue;
        }
        size_t count = statement->count, quote = quote_length(text);
        bool may_be_text = quote && count > 0 && count <= LAST_WORD_OF_TEXT;
        if (!*text || (text[quote] == '#' && !may_be_text))
            return true;
        statement->has_empty_cell |= count > 0 && cell_ends > 1;
        if (count == COUNT_OF(statement->words))
            return fail(failure, "too many words");
        char *word = text + quote;
        cell_ends = 0;
        if (quote) {
            text = take_quoted(word);
            if (!text)
                return fail(failure, "the closing quote is missing");
            word = without_typed_quotes(word);
        } else {
            while (*text && !gap_length(text) && *text != '#')
                text++;
            char *end = text;
            cell_ends = ends_cell(text);
            statement->has_cells |= *text == '\t';
            text += gap_length(text);
            *end = '\0';
        }
        statement->words[statement->count++] = word;
    }
}

bool statement_split(char *line, Statement *statement, Failure *failure) {
    if (!split_words(line, statement, failure))
        return false;
    if (statement->count != 1 || !strchr(statement->words[0], ' '))
        return true;
    /* A spreadsheet that opened a typed file keeps each line in one cell. */
    bool has_cells = statement->has_cells;
    bool is_split = split_words(statement->words[0], statement, failure);
    statement->has_cells |= has_cells;
    return is_split;
}

static bool has_dot(const Statement *statement) {
    Dot dot;
    Failure ignored;
    for (size_t i = 0; i < statement->count; i++) {
        if (parse_dot(statement->words[i], &dot, &ignored))
            return true;
    }
    return false;
}

bool statement_names_segments(const Statement *statement) {
    const char *wanted = "bcdefg";
    for (size_t i = 0; i < statement->count && *wanted; i++) {
        const char *word = statement->words[i];
        if (tolower((unsigned char)*word) == *wanted && (!word[1] || strcmp(word + 1, "1") == 0))
            wanted++;
    }
    return !*wanted && !has_dot(statement);
}

bool statement_may_be_heading(const Statement *statement) {
    return statement->has_cells && !has_dot(statement);
}

bool is_misspelling(const char *word, const char *keyword) {
    for (; *word && tolower((unsigned char)*word) == *keyword; word++)
        keyword++;
    if (!*word || !*keyword)
        return strlen(word) + strlen(keyword) == 1;
    if (word[0] == keyword[1] && word[1] == keyword[0])
        return strcasecmp(word + 2, keyword + 2) == 0;
    return strcasecmp(word + 1, keyword + 1) == 0 || strcasecmp(word + 1, keyword) == 0 ||
           strcasecmp(word, keyword + 1) == 0;
}
