#include "source/capture/cells.h"

#include "base/failure.h"
#include "base/units.h"

#include <ctype.h>
#include <math.h>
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
    for (size_t i = 0; i < COUNT_OF(WORDS) && (!isdigit((unsigned char)*cell) || !cell[1]); i++) {
        if (strcasecmp(cell, WORDS[i].word) == 0)
            return WORDS[i].level;
    }
    double number;
    if (cell[strspn(cell, "01.,eE+-")] || !strpbrk(cell, ".,eE") || !cell_number(cell, &number))
        return 0;
    return (char)(number == 0 ? '0' : number == 1 ? '1' : 0);
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static double ten_to(int power) {
    static const double SMALL[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    return power < (int)COUNT_OF(SMALL) ? SMALL[power] : pow(10, power);
}

const char *cell_plain_number(const char *text, char decimal_mark, double *number) {
    enum { FAR_EXPONENT = 1000 };
    const uint64_t most_digits = UINT64_C(100000000000000);
    bool is_negative = *text == '-', has_mark = false, has_digit = false;
    text += *text == '-' || *text == '+';
    uint64_t digits = 0;
    int exponent = 0;
    for (; is_digit(*text) || (*text == decimal_mark && !has_mark); text++) {
        if (*text == decimal_mark) {
            has_mark = true;
        } else if (digits < most_digits) {
            has_digit = true;
            digits = digits * 10 + (uint64_t)(*text - '0');
            exponent -= has_mark;
        } else {
            exponent += !has_mark;
        }
    }
    if (!has_digit)
        return NULL;
    if ((*text == 'e' || *text == 'E') && is_digit(text[1 + (text[1] == '-' || text[1] == '+')])) {
        int sign = text[1] == '-' ? -1 : 1, power = 0;
        for (text += 1 + !is_digit(text[1]); is_digit(*text); text++)
            power = power < FAR_EXPONENT ? power * 10 + *text - '0' : power;
        exponent += sign * power;
    }
    double size = !digits        ? 0
                  : exponent < 0 ? (double)digits / ten_to(-exponent)
                                 : (double)digits * ten_to(exponent);
    *number = is_negative ? -size : size;
    return text;
}

bool cell_number(const char *cell, double *number) {
    size_t minus = *cell == '-' ? 1 : strncmp(cell, "\u2212", 3) == 0 ? 3 : 0;
    cell += minus;
    if (strcmp(cell, "\u221E") == 0 || strcasecmp(cell, "inf") == 0 ||
        strcasecmp(cell, "infinity") == 0) {
        *number = minus ? -INFINITY : INFINITY;
        return true;
    }
    const char *unit = cell_plain_number(cell, strchr(cell, ',') ? ',' : '.', number);
    if (!unit || *cell == '-')
        return false;
    unit += *unit == ' ';
    bool is_milli = strcasecmp(unit, "mV") == 0;
    *number *= (minus ? -1 : 1) * (is_milli ? 1e-3 : 1);
    return !*unit || is_milli || strcasecmp(unit, "V") == 0;
}

bool cell_word(const char *cell, int base, uint64_t *word) {
    double number;
    if (base == 10 && strpbrk(cell, ".,+")) {
        if (!cell_number(cell, &number) || number < 0 || number > 0x1p53 || number != floor(number))
            return false;
        *word = (uint64_t)number;
        return true;
    }
    if (base != 10 && *cell == '0' && tolower((unsigned char)cell[1]) == (base == 2 ? 'b' : 'x'))
        cell += 2;
    else if (base != 10 && tolower((unsigned char)*cell) == (base == 2 ? 'b' : 'h'))
        cell++;
    if (!*cell)
        return false;
    for (*word = 0; *cell; cell++) {
        if (*cell == ' ' || *cell == '_')
            continue;
        int digit = hex_digit_value(*cell);
        if (digit < 0 || digit >= base || __builtin_mul_overflow(*word, (uint64_t)base, word) ||
            __builtin_add_overflow(*word, (uint64_t)digit, word))
            return false;
    }
    return true;
}

void row_unwrap(char *row) {
    if (*row != '"')
        return;
    const char *end = row + 1;
    while (*end && (*end != '"' || end[1] == '"'))
        end += 1 + (*end == '"');
    if (!*end || end[1 + strspn(end + 1, ",; \t")])
        return;
    char *out = row;
    for (const char *in = row + 1; in < end; in += 1 + (*in == '"'))
        *out++ = *in;
    *out = '\0';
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
