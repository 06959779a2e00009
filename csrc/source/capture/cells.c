#include "source/capture/cells.h"

#include "base/failure.h"
#include "source/capture/stamp.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static bool occurs_unquoted(const char *row, char delimiter) {
    for (bool quoted = false; *row; row++) {
        quoted ^= *row == '"';
        if (*row == delimiter && !quoted)
            return true;
    }
    return false;
}

char cells_delimiter(const char *row) {
    for (const char *delimiter = ";|\t,"; *delimiter; delimiter++) {
        bool is_padding = *delimiter == '\t' && (strstr(row, ",\t") || row[0] == '\t') &&
                          occurs_unquoted(row, ',');
        if (!is_padding && occurs_unquoted(row, *delimiter))
            return *delimiter;
    }
    return ' ';
}

/* Blanks, the no-break space, the zero-width space and a stray BOM. */
static const char *const PADDING[] = {" ", "\t", "\u00A0", "\u200B", "\uFEFF"};

static char *after_padding(char *text, char delimiter) {
    for (size_t i = 0; i < COUNT_OF(PADDING);) {
        size_t length = strlen(PADDING[i]);
        bool pads = (*text != delimiter || delimiter == ' ') && *text == *PADDING[i] &&
                    strncmp(text, PADDING[i], length) == 0;
        text += pads ? length : 0;
        i = pads ? 0 : i + 1;
    }
    return text;
}

static char *before_padding(const char *start, char *end) {
    for (size_t i = 0; i < COUNT_OF(PADDING);) {
        size_t length = strlen(PADDING[i]);
        bool pads =
            (size_t)(end - start) >= length && memcmp(end - length, PADDING[i], length) == 0;
        end -= pads ? length : 0;
        i = pads ? 0 : i + 1;
    }
    return end;
}

char *cells_next(char **rest, char delimiter) {
    char *in = after_padding(*rest, delimiter);
    in += in[0] == '=' && in[1] == '"'; /* a spreadsheet's ways to keep a cell as text */
    in += in[0] == '\'';
    char *cell = in, *out = in;
    if (*in == '"') {
        for (in++; *in && (*in != '"' || *++in == '"');)
            *out++ = *in++;
    }
    while (*in && *in != delimiter && (delimiter != ' ' || *in != '\t'))
        *out++ = *in++;
    *rest = *in ? in + 1 : NULL;
    if (out - cell > 0 && out[-1] == '\'')
        out--;
    *before_padding(cell, out) = '\0';
    return after_padding(cell, '\0');
}

char cell_level(const char *cell) {
    static const struct {
        const char *word;
        char level;
    } WORDS[] = {{"0", '0'},  {"1", '1'},   {"z", 'z'},     {"x", 'x'},   {"l", '0'},
                 {"h", '1'},  {"low", '0'}, {"high", '1'},  {"off", '0'}, {"on", '1'},
                 {"no", '0'}, {"yes", '1'}, {"false", '0'}, {"true", '1'}};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        if (strcasecmp(cell, WORDS[i].word) == 0)
            return WORDS[i].level;
    }
    Stamp number;
    if ((*cell != '0' && *cell != '1') || cell[strspn(cell, "01.,eE+-")] ||
        !stamp_parse(cell, (TimeStyle){0, strchr(cell, ',') ? ',' : '.'}, &number) || number.ps ||
        number.seconds > 1 || !strpbrk(cell, ".,eE"))
        return 0;
    return number.seconds ? '1' : '0';
}

bool row_is_void(const char *row, char delimiter) {
    const char *start = row + strspn(row, " \t\"");
    if (!row[strspn(row, " \t\",;|`")])
        return true;
    if (*start == '#') /* but not a spreadsheet's #REF! or ##### */
        return !strchr(start, delimiter) || start[1] == ' ' || islower((unsigned char)start[1]) ||
               (start[1] && islower((unsigned char)start[2]));
    return *start == ';' &&
           (delimiter != ';' || (start[1] == ' ' && isalpha((unsigned char)start[2])));
}
