/* Reads a glass file. */
#include "base/lines.h"
#include "base/utf8_char.h"
#include "glass/glass.h"
#include "glass/statement.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum { BATTERY_BARS = 8, MOST_WORDS_OF_FORMAT_1 = 12 };

typedef struct {
    Glass *glass;
    const char *name;
    unsigned format;
    uint64_t line;
    uint64_t used_on[LCD1621_SEGS][LCD1621_COMS]; /* the line that took each dot */
    size_t batteries;
} Reader;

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
    if (!is_printable(word))
        return fail(failure, "a name or text has a control character, or is not UTF-8");
    memcpy(text, word, strlen(word) + 1);
    return true;
}

/* Icons and fields each have names of their own. */
static const GlassElement *find_named(const Glass *glass, bool is_field, const char *name) {
    for (size_t i = 0; i < glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if ((element->kind == GLASS_FIELD) == is_field && strcasecmp(element->name, name) == 0)
            return element;
    }
    return NULL;
}

static bool take_name(Reader *reader, const char *word, GlassElement *element, Failure *failure) {
    bool is_field = element->kind == GLASS_FIELD;
    if (!*word)
        return fail(failure, "the %s's name is empty", is_field ? "field" : "icon");
    const GlassElement *other = find_named(reader->glass, is_field, word);
    if (other)
        return fail(failure, "there is already %s named %s", is_field ? "a field" : "an icon",
                    other->name);
    if (is_field && (strcasecmp(word, "time_s") == 0 || strcasecmp(word, "text") == 0))
        return fail(failure, "a field cannot be named %s, as a column of --csv is", word);
    return take_text(word, element->name, failure);
}

static bool read_format(Reader *reader, const Statement *words, Failure *failure) {
    const Glass *glass = reader->glass;
    if (glass->count > 0 || glass->shape_count > 0 || *glass->artwork)
        return fail(failure, "format must come first");
    const char *version = words->words[1];
    if (strcmp(version, "1") != 0 && strcmp(version, "2") != 0)
        return fail(failure, "format %.20s is unknown; this release reads formats 1 and 2",
                    version);
    reader->format = (unsigned)(*version - '0');
    return true;
}

static bool read_character(Reader *reader, const Statement *words, unsigned segments,
                           Failure *failure) {
    /* With the point's dot there would still be enough, each taken for the wrong segment. */
    if (words->has_empty_cell && words->count <= segments + 1)
        return fail(failure, "a cell is empty; write - for a segment that the digit lacks");
    GlassElement *digit = add_element(reader, GLASS_DIGIT, failure);
    if (!digit)
        return false;
    digit->segments = segments;
    bool has_dot = false;
    for (unsigned i = 1; i < words->count; i++) {
        if (strcmp(words->words[i], "-") == 0)
            continue;
        Dot *dot = &digit->dots[segment_listed_at(i - 1, segments)];
        if (!take_dot(reader, words->words[i], true, dot, failure))
            return false;
        has_dot = true;
    }
    if (!has_dot)
        return fail(failure, "the digit has no dot");
    return true;
}

static bool read_digit(Reader *reader, const Statement *words, Failure *failure) {
    return read_character(reader, words, 7, failure);
}

static bool read_digit14(Reader *reader, const Statement *words, Failure *failure) {
    return read_character(reader, words, 14, failure);
}

static bool read_digit16(Reader *reader, const Statement *words, Failure *failure) {
    return read_character(reader, words, 16, failure);
}

static bool read_colon(Reader *reader, const Statement *words, Failure *failure) {
    GlassElement *colon = add_element(reader, GLASS_COLON, failure);
    return colon && take_dot(reader, words->words[1], false, &colon->dots[0], failure) &&
           take_dot(reader, words->words[words->count - 1], true, &colon->dots[1], failure);
}

static bool add_field(Reader *reader, const char *name, const char *unit, Failure *failure) {
    GlassElement *field = add_element(reader, GLASS_FIELD, failure);
    return field && take_name(reader, name, field, failure) &&
           take_text(unit, field->text, failure);
}

static bool read_field(Reader *reader, const Statement *words, Failure *failure) {
    return add_field(reader, words->words[1], words->count > 2 ? words->words[2] : "", failure);
}

static bool read_bar(Reader *reader, const Statement *words, Failure *failure) {
    Dot dot;
    if (parse_dot(words->words[1], &dot, failure))
        return fail(failure, "bar takes a name before its dots");
    if (!add_field(reader, words->words[1], "", failure))
        return false;
    for (size_t i = 2; i < words->count; i++) {
        GlassElement *step = add_element(reader, GLASS_BAR, failure);
        if (!step || !take_dot(reader, words->words[i], false, &step->dots[0], failure))
            return false;
    }
    return true;
}

static bool read_twin(Reader *reader, const Statement *words, Failure *failure) {
    const GlassElement *icon = find_named(reader->glass, false, words->words[1]);
    if (!icon || !*icon->name)
        return fail(failure, "no icon above this line is named %.40s", words->words[1]);
    GlassElement *twin = add_element(reader, GLASS_ICON, failure);
    if (!twin)
        return false;
    twin->dots[0] = icon->dots[0];
    return take_text(words->words[2], twin->text, failure);
}

static bool read_shape(Reader *reader, const Statement *words, Failure *failure) {
    Glass *glass = reader->glass;
    if (glass->shape_count == GLASS_MAX_SHAPES)
        return fail(failure, "a glass has at most %d shapes of its own", GLASS_MAX_SHAPES);
    Shape *shape = &glass->shapes[glass->shape_count];
    if (!parse_shape(words->words[1], &shape->segments))
        return fail(failure, "\"%.40s\" is not a list of segments, such as cdefg or abg1jl",
                    words->words[1]);
    const char *text = words->words[2];
    if (!*text || printable_char_length(text) != strlen(text))
        return fail(failure, "a shape reads as one character");
    for (const Shape *other = glass->shapes; other < shape; other++) {
        if (other->segments == shape->segments)
            return fail(failure, "that shape already reads as %s", other->text);
    }
    memcpy(shape->text, text, strlen(text) + 1);
    glass->shape_count++;
    return true;
}

/* The path is taken from the glass file's own folder. */
static bool read_artwork(Reader *reader, const Statement *words, Failure *failure) {
    if (*reader->glass->artwork)
        return fail(failure, "a glass has one artwork");
    const char *path = words->words[1], *slash = strrchr(reader->name, '/');
    if (!*path)
        return fail(failure, "the artwork's path is empty");
    if (!is_printable(path))
        return fail(failure, "the artwork's path has a control character, or is not UTF-8");
    int folder = slash && *path != '/' ? (int)(slash + 1 - reader->name) : 0;
    if (snprintf(reader->glass->artwork, GLASS_PATH_SIZE, "%.*s%s", folder, reader->name, path) >=
        GLASS_PATH_SIZE)
        return fail(failure, "the artwork's path has over %d bytes", GLASS_PATH_SIZE - 1);
    return true;
}

static bool read_icon(Reader *reader, const Statement *words, Failure *failure) {
    GlassElement *icon = add_element(reader, GLASS_ICON, failure);
    return icon && take_name(reader, words->words[1], icon, failure) &&
           take_dot(reader, words->words[2], false, &icon->dots[0], failure) &&
           (words->count == 3 || take_text(words->words[3], icon->text, failure));
}

static bool read_battery(Reader *reader, const Statement *words, Failure *failure) {
    if (reader->batteries++)
        return fail(failure, "a glass has one battery; in format 2, bar gives further ones");
    if (reader->format > 1 && !add_field(reader, "battery", "", failure))
        return false;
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

static bool read_label(Reader *reader, const Statement *words, Failure *failure) {
    GlassElement *label = add_element(reader, GLASS_LABEL, failure);
    return label && take_text(words->words[1], label->text, failure);
}

static bool read_row(Reader *reader, const Statement *words, Failure *failure) {
    (void)words;
    return add_element(reader, GLASS_ROW, failure);
}

typedef struct {
    const char *keyword;
    unsigned format;    /* the first that has it */
    size_t least, most; /* words after the keyword */
    const char *takes;
    bool (*read)(Reader *reader, const Statement *words, Failure *failure);
} Form;

#define AND_POINT " and perhaps the point, with - for none"

static const Form FORMS[] = {
    {"format", 1, 1, 1, "a version", read_format},
    {"digit", 1, 7, 8, "the dots of a b c d e f g" AND_POINT, read_digit},
    {"icon", 1, 2, 3, "a name, a dot and perhaps a \"text\"", read_icon},
    {"battery", 1, 1, BATTERY_BARS, "1 to 8 dots, the lowest bar first", read_battery},
    {"label", 1, 1, 1, "one \"text\"", read_label},
    {"row", 1, 0, 0, "nothing", read_row},
    {"field", 2, 1, 2, "a name and perhaps a \"unit\"", read_field},
    {"bar", 2, 2, DOT_COUNT + 1, "a name and its dots, the lowest first", read_bar},
    {"colon", 2, 1, 2, "one dot, or the upper and the lower", read_colon},
    {"digit14", 2, 14, 15, "the dots of a b c d e f g1 g2 h i j k l m" AND_POINT, read_digit14},
    {"digit16", 2, 16, 17, "the dots of a1 a2 b c d1 d2 e f g1 g2 h i j k l m" AND_POINT,
     read_digit16},
    {"twin", 2, 2, 2, "an icon's name and a \"text\"", read_twin},
    {"shape", 2, 2, 2, "its segments and a \"character\"", read_shape},
    {"artwork", 2, 1, 1, "the path of an SVG file", read_artwork},
};

static bool read_form(Reader *reader, const Form *form, const Statement *words, Failure *failure) {
    size_t given = words->count - 1;
    if (form->format > reader->format)
        return fail(failure, "%s needs the line \"format %u\" at the top of the file",
                    form->keyword, form->format);
    if (given > form->most && words->count > MOST_WORDS_OF_FORMAT_1 && words->has_cells)
        return fail(failure, "too many words; a comma parts two, so a dot is 10.3, not 10,3");
    if (given < form->least || given > form->most)
        return fail(failure, "%s takes %s, but %zu %s", form->keyword, form->takes, given,
                    given == 1 ? "word follows" : "words follow");
    return form->read(reader, words, failure);
}

static bool read_statement(Reader *reader, char *line, Failure *failure) {
    Statement words;
    if (!statement_split(line, &words, failure))
        return false;
    if (words.count == 0 || statement_names_segments(&words))
        return true;
    bool is_title = reader->glass->count == 0 && statement_may_be_heading(&words);
    for (size_t i = 0; i < COUNT_OF(FORMS); i++) {
        if (strcasecmp(words.words[0], FORMS[i].keyword) == 0)
            return read_form(reader, &FORMS[i], &words, failure);
        if (words.count <= 3 && is_misspelling(words.words[0], FORMS[i].keyword))
            is_title = false;
    }
    if (is_title)
        return true;
    return fail(failure, "\"%.40s\" is not format, digit, icon, battery, label%s", words.words[0],
                reader->format == 1
                    ? " or row"
                    : ", row, field, bar, colon, digit14, digit16, twin, shape or artwork");
}

static bool has_dots(const Glass *glass) {
    static const uint8_t NONE[LCD1621_SEGS];
    uint8_t dots[LCD1621_SEGS];
    glass_dots(glass, dots);
    return memcmp(dots, NONE, sizeof dots) != 0;
}

bool glass_read(Glass *glass, FILE *stream, const char *name, Failure *failure) {
    Lines *lines = lines_open(stream, name, failure);
    if (!lines)
        return false;
    Reader reader = {.glass = glass, .name = name, .format = 1};
    glass->count = glass->shape_count = 0;
    *glass->artwork = '\0';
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
    if (result != READ_END)
        return false;
    if (!has_dots(glass) && !*glass->artwork)
        return fail_at(failure, name, 0, "there is no digit or icon in it");
    return true;
}
