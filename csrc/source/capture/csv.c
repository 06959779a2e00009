/* The rows of a CSV capture: from Saleae Logic 1 and 2, sigrok, DSView, or a spreadsheet. */
#include "source/capture/cells.h"
#include "source/capture/csv_layout.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    FILE *stream;
    CsvLayout layout;
} Csv;

typedef struct {
    Stamp stamp;
    Levels levels;
} Row;

/* Nearly every row is plain digits. This leaves the text as it is, for parse_any_row. */
static bool parse_plain_row(const CsvLayout *layout, char *text, Row *row) {
    const char delimiter = layout->delimiter;
    uint64_t low = 0, bit = 1;
    for (size_t column = 0; column < layout->columns; column++) {
        if (column && *text++ != delimiter)
            return false;
        text += *text == ' ';
        if (layout->roles[column] == COLUMN_LEVEL && (*text == '0' || *text == '1')) {
            low |= *text++ == '0' ? bit : 0;
            bit <<= 1;
        } else if (layout->roles[column] != COLUMN_TIME ||
                   layout->style.decimal_mark == delimiter ||
                   !(text = stamp_parse_plain(text, layout->style, &row->stamp))) {
            return false;
        }
    }
    row->levels = (Levels){.low = low};
    return !*text;
}

static bool parse_word(const char *cell, int base, Levels *levels, Failure *failure) {
    const char *digits = cell + (base == 2 && strncmp(cell, "0b", 2) == 0 ? 2 : 0);
    char *end;
    errno = 0;
    unsigned long long word = strtoull(digits, &end, base);
    if (end == digits || *end || errno || word >> CSV_WORD_CHANNELS)
        return fail(failure, "\"%.40s\" is not a number of up to %d bits in base %d", cell,
                    CSV_WORD_CHANNELS, base);
    levels->low = ~word & ((UINT64_C(1) << CSV_WORD_CHANNELS) - 1);
    return true;
}

static bool split_row(const CsvLayout *layout, char *rest, const char **cells, Failure *failure) {
    for (size_t column = 0; rest || column < layout->columns; column++) {
        if (!rest && layout->roles[column] != COLUMN_IGNORED)
            return fail(failure, "the row has %zu cells, not %zu", column, layout->columns);
        const char *cell = rest ? cells_next(&rest, layout->delimiter) : "";
        if (column < layout->columns)
            cells[column] = cell;
        else if (*cell)
            return fail(failure, "the row has more than %zu cells%s", layout->columns,
                        layout->delimiter == ','
                            ? "; a decimal comma needs quotes, or semicolons between the cells"
                            : "");
    }
    return true;
}

static bool parse_any_row(const CsvLayout *layout, char *text, Row *row, Failure *failure) {
    const char *cells[CSV_COLUMN_LIMIT];
    if (!split_row(layout, text, cells, failure))
        return false;
    uint64_t bit = 1;
    row->levels = (Levels){0};
    for (size_t column = 0; column < layout->columns; column++) {
        ColumnRole role = layout->roles[column];
        const char *cell = cells[column];
        if (role == COLUMN_TIME && !stamp_parse(cell, layout->style, &row->stamp))
            return fail(failure, "\"%.40s\" is not a time", cell);
        if (role == COLUMN_WORD && !parse_word(cell, layout->word_base, &row->levels, failure))
            return false;
        if (role != COLUMN_LEVEL)
            continue;
        char level = cell_level(cell);
        if (!level)
            return fail(failure, "\"%.40s\" in column %zu is not a level, 0 or 1", cell,
                        column + 1);
        levels_set(&row->levels, bit, level);
        bit <<= 1;
    }
    return true;
}

static bool feed_row(const CsvLayout *layout, Row *row, uint64_t index, uint64_t line, Feed *feed) {
    if (!layout->has_time) {
        row->stamp = stamp_of_sample(index, layout->ticks_hz);
    } else if (layout->ticks_hz > 0) {
        int64_t ticks = row->stamp.seconds;
        if (row->stamp.ps)
            return feed_fail(feed, line, "the sample's number is not a whole number");
        row->stamp = stamp_of_sample((uint64_t)llabs(ticks), layout->ticks_hz);
        if (ticks < 0)
            row->stamp = stamp_negated(row->stamp);
    }
    return feed_word(feed, row->stamp, &row->levels, line);
}

static void scan_rows(const CsvLayout *layout, Lines *lines, Feed *feed) {
    uint64_t index = 0;
    ReadResult result;
    char *text;
    while ((result = lines_next(lines, &text, feed->failure)) == READ_OK) {
        uint64_t line = lines_number(lines);
        Row row = {0};
        if (line < layout->first_line)
            continue;
        if (!parse_plain_row(layout, text, &row)) {
            if (row_is_void(text, layout->delimiter))
                continue;
            if (!parse_any_row(layout, text, &row, feed->failure)) {
                if (lines_lacks_end(lines) && index)
                    feed_cut_short(feed, line);
                else
                    (void)feed_fail(feed, line, "%s", feed->failure->text);
                return;
            }
        }
        if (!feed_row(layout, &row, index++, line, feed))
            return;
    }
    feed->has_failed = result == READ_FAILED;
}

static void csv_scan(void *self, Feed *feed) {
    Csv *csv = self;
    Lines *lines = lines_open(csv->stream, feed->name, feed->failure);
    feed->has_failed = !lines;
    if (lines)
        scan_rows(&csv->layout, lines, feed);
    lines_close(lines);
}

static bool csv_open(void *self, FILE *stream, const CaptureHints *hints, CaptureInfo *info,
                     Failure *failure) {
    Csv *csv = self;
    csv->stream = stream;
    return csv_layout_read(&csv->layout, stream, hints, info, failure);
}

const Reader CSV_READER = {sizeof(Csv), csv_open, csv_scan, NULL};
