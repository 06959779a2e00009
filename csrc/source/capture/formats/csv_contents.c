#include "source/capture/formats/csv_contents.h"

#include "source/capture/cells.h"

#include <math.h>
#include <string.h>

enum { ROWS_AT_A_TIME = 5000, BINARY = 0, DECIMAL, HEX };

static const int BASES[] = {[BINARY] = 2, [DECIMAL] = 10, [HEX] = 16};

static void take_as_word(ColumnContents *column, const char *cell) {
    for (size_t i = 0; i < COUNT_OF(BASES); i++) {
        uint64_t word;
        if (!cell_word(cell, BASES[i], &word))
            continue;
        if (column->words[i]++)
            column->flips[i] += (uint64_t)__builtin_popcountll(word ^ column->last_word[i]);
        column->last_word[i] = word;
        column->bits_seen[i] |= word;
    }
}

static void take_as_time(ColumnContents *column, const char *cell, uint64_t line) {
    const char *mark = strpbrk(cell, ".,");
    column->has_non_digit |= cell[strspn(cell, "+-0123456789")] != '\0';
    column->has_bare_number |= !mark;
    if (!column->evident_mark)
        column->evident_mark = stamp_evident_mark(cell);
    if (mark && !column->doubtful_mark) {
        column->doubtful_mark = *mark;
        column->doubtful_line = line;
    }
    Stamp stamp;
    TimeStyle style = {0, (char)(column->evident_mark ? column->evident_mark : mark ? *mark : '.')};
    if (!stamp_parse(cell, style, &stamp))
        return;
    if (column->stamps++) {
        column->rises += stamp_is_before(column->last_stamp, stamp);
        column->falls += stamp_is_before(stamp, column->last_stamp);
        column->steps_of_one += stamp.seconds == column->last_stamp.seconds + 1 && !stamp.ps;
    } else {
        char last = cell[strlen(cell) - 1];
        column->has_own_unit = strchr(cell, ':') || (last != '.' && (last < '0' || last > '9'));
    }
    column->last_stamp = stamp;
    column->digest = column->digest * 1000003 + (uint64_t)stamp.seconds + (uint64_t)stamp.ps;
}

static void take_cell(ColumnContents *column, const char *cell, uint64_t line) {
    char level = cell_level(cell);
    double number;
    column->filled++;
    column->levels += level != 0;
    column->zeros += level == '0';
    column->ones += level == '1';
    if (cell_number(cell, &number)) {
        column->numbers++;
        column->fractions += number != floor(number) || number < 0;
        column->long_levels += level && cell[1];
    }
    take_as_word(column, cell);
    take_as_time(column, cell, line);
}

static void take_row(CsvContents *contents, const CsvHead *head, char *rest, uint64_t line) {
    contents->rows++;
    const char *before = "";
    for (size_t i = 0; rest && i < contents->columns; i++) {
        const char *cell = cells_next(&rest, head->first.delimiter);
        size_t named = i + CSV_SIDE_COLUMNS; /* "Source,CH1,,time,volts" */
        if (head->has_side_settings && strcmp(before, "Source") == 0 && named < contents->columns)
            snprintf(contents->of[named].side_name, sizeof contents->of[named].side_name, "%s",
                     cell);
        before = cell;
        if (*cell && (!head->has_side_settings || i >= CSV_SIDE_COLUMNS))
            take_cell(&contents->of[i], cell, line);
    }
}

/* A column that has stood still at 0 may yet be a trace, and times may yet show their mark. */
static bool is_in_doubt(const CsvContents *contents) {
    enum { MOST_ROWS_FOR_A_MARK = 20000 };
    bool has_trace = false, has_still_level = false;
    for (size_t i = 0; i < contents->columns; i++) {
        const ColumnContents *column = &contents->of[i];
        bool stands_still =
            column->filled && (column->zeros == column->filled || column->ones == column->filled);
        if (stands_still && column->long_levels)
            return true;
        if (column->doubtful_mark && !column->evident_mark && column_rises(column) &&
            contents->rows < MOST_ROWS_FOR_A_MARK)
            return true;
        /* So may a word that has not yet shown its base. */
        if (!column->fractions && column->levels < column->words[HEX] && !column->flips[HEX])
            return true;
        has_still_level |= stands_still;
        has_trace |=
            !column_holds_levels(column) && column_holds_numbers(column) && !column_rises(column);
    }
    return has_still_level && (has_trace || contents->columns < 3);
}

bool csv_contents_read(CsvContents *contents, const CsvHead *head, FILE *stream, Failure *failure) {
    Lines *lines = lines_open(stream, "", failure);
    if (!lines)
        return false;
    Failure ignored;
    char *row;
    while (lines_next(lines, &row, &ignored) == READ_OK) {
        if (lines_number(lines) < head->first.line)
            continue;
        row_unwrap(row);
        if (row_is_void(row, head->first.delimiter) ||
            (lines_lacks_end(lines) && contents->rows > 2))
            continue;
        take_row(contents, head, row, lines_number(lines));
        if (contents->rows % ROWS_AT_A_TIME == 0 && !is_in_doubt(contents))
            break;
    }
    lines_close(lines);
    return true;
}

bool column_holds_levels(const ColumnContents *column) {
    uint64_t strays = column->filled - column->levels;
    uint64_t rarer = column->zeros < column->ones ? column->zeros : column->ones;
    return column->levels > strays && (strays <= 1 || strays <= rarer / 10);
}

static bool is_nearly_all(uint64_t count, const ColumnContents *column) {
    return count && count >= column->filled - column->filled / 10;
}

bool column_holds_numbers(const ColumnContents *column) {
    return is_nearly_all(column->numbers, column);
}

bool column_rises(const ColumnContents *column) {
    return column->rises > 4 * column->falls && column->levels < column->filled;
}

bool column_counts_rows(const ColumnContents *column) {
    return column->stamps >= 3 && is_nearly_all(column->steps_of_one + 1, column);
}

bool column_has_two_values(const ColumnContents *column) {
    uint64_t bits = (uint64_t)__builtin_popcountll(column->bits_seen[DECIMAL]);
    return column->words[DECIMAL] == column->filled && bits &&
           column->flips[DECIMAL] == (column->rises + column->falls) * bits;
}

/* Where digits fit both, the right base is that in which fewer lines change from row to row. */
int column_word_base(const ColumnContents *column) {
    const uint64_t *words = column->words;
    if (words[BINARY] >= words[HEX] && words[BINARY] >= words[DECIMAL] &&
        is_nearly_all(words[BINARY], column))
        return 2;
    bool is_hex = words[HEX] > words[DECIMAL] ||
                  (words[HEX] == words[DECIMAL] && column->flips[HEX] < column->flips[DECIMAL]);
    if (!is_nearly_all(words[is_hex ? HEX : DECIMAL], column))
        return 0;
    return is_hex ? 16 : 10;
}

uint64_t column_bits_seen(const ColumnContents *column, int base) {
    return column->bits_seen[base == 2 ? BINARY : base == 10 ? DECIMAL : HEX];
}
