/* Reads a glass file. */
#include "base/lines.h"
#include "base/utf8_char.h"
#include "glass/glass.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { MAX_WORDS = 12, MAX_BARS = 8 };

typedef struct {
    char *words[MAX_WORDS];
    size_t count;
    bool has_empty_cell; /* between two words, as a table saved as CSV can have */
} Words;

typedef struct {
    Glass *glass;
    uint64_t line;
    uint64_t used_on[LCD1621_SEGS][LCD1621_COMS]; /* the line that took each dot */
    size_t batteries;
} Reader;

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

static bool split_words(char *text, Words *words, Failure *failure) {
    *words = (Words){0};
    for (unsigned cell_ends = 0;;) {
        for (; gap_length(text); text += gap_length(text))
            cell_ends += ends_cell(text);
        if (!*text || *text == '#')
            return true;
        words->has_empty_cell |= words->count > 0 && cell_ends > 1;
        if (words->count == MAX_WORDS)
            return fail(failure, "too many words; a comma parts two, so a dot is 10.3, not 10,3");
        bool quoted = quote_length(text);
        text += quote_length(text);
        words->words[words->count++] = text;
        while (*text && !(quoted ? quote_length(text) : gap_length(text) || *text == '#'))
            text++;
        if (quoted && !*text)
            return fail(failure, "the closing quote is missing");
        char *end = text;
        cell_ends = ends_cell(text);
        text += quoted ? quote_length(text) : gap_length(text);
        *end = '\0';
    }
}

static GlassElement *add_element(Reader *reader, GlassElementKind kind, Failure *failure) {
    Glass *glass = reader->glass;
    if (glass->count == GLASS_MAX_ELEMENTS) {
        failure_set(failure, "a glass holds at most %d elements", GLASS_MAX_ELEMENTS);
        return NULL;
    }
    glass->elements[glass->count] = (GlassElement){.kind = kind};
    return &glass->elements[glass->count++];
}

/* One dot may light several segments of one digit, as a clock's leading 1 or 2 does. */
static bool take_dot(Reader *reader, const char *word, bool may_repeat, Dot *dot,
                     Failure *failure) {
    if (!parse_dot(word, dot, failure))
        return false;
    uint64_t *used_on = &reader->used_on[dot->seg][dot->com];
    if (*used_on && !(may_repeat && *used_on == reader->line))
        return fail(failure, "dot %s is already used on line %" PRIu64, word, *used_on);
    *used_on = reader->line;
    return true;
}

static bool take_text(const char *word, char text[GLASS_WORD_SIZE], Failure *failure) {
    if (strlen(word) >= GLASS_WORD_SIZE)
        return fail(failure, "a name or text has at most %d bytes", GLASS_WORD_SIZE - 1);
    for (const char *c = word; *c; c += printable_char_length(c)) {
        if (!printable_char_length(c))
            return fail(failure, "a name or text has a control character, or is not UTF-8");
    }
    memcpy(text, word, strlen(word) + 1);
    return true;
}

static bool take_name(Reader *reader, const char *word, GlassElement *icon, Failure *failure) {
    if (!*word)
        return fail(failure, "the icon's name is empty");
    for (const GlassElement *other = reader->glass->elements; other < icon; other++) {
        if (strcasecmp(other->name, word) == 0)
            return fail(failure, "there is already an icon named %s", other->name);
    }
    return take_text(word, icon->name, failure);
}

static bool read_format(Reader *reader, const Words *words, Failure *failure) {
    if (reader->glass->count > 0)
        return fail(failure, "format must come first");
    return strcmp(words->words[1], "1") == 0 ||
           fail(failure, "format %.20s is unknown; this release reads format 1", words->words[1]);
}

static bool read_digit(Reader *reader, const Words *words, Failure *failure) {
    /* With the point's dot there would still be seven, each taken for the wrong segment. */
    if (words->has_empty_cell && words->count <= DIGIT_DOTS)
        return fail(failure, "a cell is empty; write - for a segment that the digit lacks");
    GlassElement *digit = add_element(reader, GLASS_DIGIT, failure);
    bool has_dot = false;
    for (size_t i = 1; digit && i < words->count; i++) {
        if (strcmp(words->words[i], "-") == 0)
            continue;
        if (!take_dot(reader, words->words[i], true, &digit->dots[i - 1], failure))
            return false;
        has_dot = true;
    }
    return digit && (has_dot || fail(failure, "the digit has no dot"));
}

static bool read_icon(Reader *reader, const Words *words, Failure *failure) {
    GlassElement *icon = add_element(reader, GLASS_ICON, failure);
    return icon && take_name(reader, words->words[1], icon, failure) &&
           take_dot(reader, words->words[2], false, &icon->dots[0], failure) &&
           (words->count == 3 || take_text(words->words[3], icon->text, failure));
}

static bool read_battery(Reader *reader, const Words *words, Failure *failure) {
    if (reader->batteries++)
        return fail(failure, "a glass has one battery; give further bars as icons");
    for (size_t i = 1; i < words->count; i++) {
        char name[GLASS_WORD_SIZE];
        snprintf(name, sizeof name, "battery%zu", i);
        GlassElement *bar = add_element(reader, GLASS_BAR, failure);
        if (!bar || !take_name(reader, name, bar, failure) ||
            !take_dot(reader, words->words[i], false, &bar->dots[0], failure))
            return false;
    }
    return true;
}

static bool read_label(Reader *reader, const Words *words, Failure *failure) {
    GlassElement *label = add_element(reader, GLASS_LABEL, failure);
    return label && take_text(words->words[1], label->text, failure);
}

static bool read_row(Reader *reader, const Words *words, Failure *failure) {
    (void)words;
    return add_element(reader, GLASS_ROW, failure);
}

static const struct {
    const char *keyword;
    size_t least, most; /* words after the keyword */
    const char *takes;
    bool (*read)(Reader *reader, const Words *words, Failure *failure);
} STATEMENTS[] = {
    {"format", 1, 1, "a version", read_format},
    {"digit", 7, 8, "the dots of a b c d e f g and perhaps the point, with - for none", read_digit},
    {"icon", 2, 3, "a name, a dot and perhaps a \"text\"", read_icon},
    {"battery", 1, MAX_BARS, "1 to 8 dots, the lowest bar first", read_battery},
    {"label", 1, 1, "one \"text\"", read_label},
    {"row", 0, 0, "nothing", read_row},
};

static bool read_statement(Reader *reader, char *line, Failure *failure) {
    Words words;
    if (!split_words(line, &words, failure))
        return false;
    if (words.count == 0)
        return true;
    for (size_t i = 0; i < COUNT_OF(STATEMENTS); i++) {
        if (strcasecmp(words.words[0], STATEMENTS[i].keyword) != 0)
            continue;
        size_t given = words.count - 1;
        if (given < STATEMENTS[i].least || given > STATEMENTS[i].most)
            return fail(failure, "%s takes %s, but %zu %s", STATEMENTS[i].keyword,
                        STATEMENTS[i].takes, given, given == 1 ? "word follows" : "words follow");
        return STATEMENTS[i].read(reader, &words, failure);
    }
    return fail(failure, "\"%.40s\" is not format, digit, icon, battery, label or row",
                words.words[0]);
}

static bool has_dots(const Glass *glass) {
    for (size_t i = 0; i < glass->count; i++) {
        if (glass->elements[i].kind != GLASS_LABEL && glass->elements[i].kind != GLASS_ROW)
            return true;
    }
    return false;
}

bool glass_read(Glass *glass, FILE *stream, const char *name, Failure *failure) {
    Lines *lines = lines_open(stream, name, failure);
    if (!lines)
        return false;
    Reader reader = {.glass = glass};
    glass->count = 0;
    ReadResult result;
    char *line;
    while ((result = lines_next(lines, &line, failure)) == READ_OK) {
        reader.line = lines_number(lines);
        if (!read_statement(&reader, line, failure)) {
            failure_set_at(failure, name, reader.line, "%s", failure->text);
            break;
        }
    }
    lines_close(lines);
    return result == READ_END &&
           (has_dots(glass) || fail_at(failure, name, 0, "there is no digit or icon in it"));
}
