#include "source/capture/formats/csv_rows.h"

#include "source/capture/cells.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void set_volts(CsvRows *rows, size_t column, double number) {
    double unit = rows->layout->column[column].volts;
    FOR_EACH_LANE(lane, rows->lanes_of[column]) {
        rows->volts[lane] = unit > 0 ? number * unit : number;
    }
}

/* Returns the end of the cell, or null if it is not plain. */
static char *parse_plain_cell(CsvRows *rows, size_t column, char *text, Track *row) {
    const CsvLayout *layout = rows->layout;
    double number;
    switch (layout->column[column].role) {
    case COLUMN_TIME:
        return stamp_parse_plain(text, layout->style, &row->time);
    case COLUMN_VOLTS: {
        const char *end = cell_plain_number(text, '.', &number);
        if (!end)
            return NULL;
        set_volts(rows, column, number);
        return text + (end - text);
    }
    case COLUMN_IGNORED:
        return text + strspn(text, "0123456789.");
    default:
        return NULL;
    }
}

/* Nearly every row is plain digits. This leaves the text as it is, for parse_any_row. */
static bool parse_plain_row(CsvRows *rows, char *text, Track *row) {
    const CsvLayout *layout = rows->layout;
    if (layout->style.decimal_mark == layout->delimiter)
        return false;
    uint64_t low = 0;
    size_t column = 0;
    for (; column < layout->columns && *text; column++) {
        if (column && *text++ != layout->delimiter)
            return false;
        text += *text == ' ';
        if (layout->column[column].role == COLUMN_LEVEL && (*text == '0' || *text == '1'))
            low |= *text++ == '0' ? rows->lanes_of[column] : 0;
        else if (!(text = parse_plain_cell(rows, column, text, row)))
            return false;
    }
    row->levels = (Levels){.low = low};
    while (column < layout->columns && layout->column[column].role == COLUMN_IGNORED)
        column++;
    return column == layout->columns && !text[*text == layout->delimiter];
}

static bool parse_word(const CsvRows *rows, size_t column, const char *cell, const Scan *scan,
                       Levels *levels) {
    int base = rows->layout->column[column].base;
    bool is_negative = base == 10 && *cell == '-';
    uint64_t word;
    if (!cell_word(cell + is_negative, base, &word))
        return false;
    word = is_negative ? ~word + 1 : word;
    FOR_EACH_LANE(lane, rows->lanes_of[column]) {
        if (!(word >> rows->channels->at[scan->channels[lane]].bit & 1))
            levels->low |= lane_bit(lane);
    }
    return true;
}

static bool parse_cell(CsvRows *rows, size_t column, const char *cell, const Scan *scan, Track *row,
                       Failure *failure) {
    const Column *kind = &rows->layout->column[column];
    uint64_t lanes = rows->lanes_of[column];
    bool is_spare = !(lanes & ~scan->spare_lanes);
    double number;
    if (kind->role == COLUMN_TIME && !stamp_parse(cell, rows->layout->style, &row->time))
        return fail(failure, "\"%.40s\" is not a time", cell);
    if (kind->role == COLUMN_VOLTS) {
        bool is_number = cell_number(cell, &number);
        if (!is_number && *cell && !is_spare && strcasecmp(cell, "nan") != 0 &&
            cell_level(cell) != 'x')
            return fail(failure, "\"%.40s\" in column %zu is not a number of volts", cell,
                        column + 1);
        set_volts(rows, column, is_number ? number : NAN);
    }
    if (kind->role == COLUMN_WORD && !parse_word(rows, column, cell, scan, &row->levels)) {
        if (!is_spare && (!*cell || cell[strspn(cell, "xX")]))
            return fail(failure, "\"%.40s\" is not a number of up to %d bits in base %d", cell,
                        WIDEST_VECTOR, kind->base);
        levels_set(&row->levels, lanes, 'x');
    }
    if (kind->role == COLUMN_LEVEL) {
        char level = cell_level(cell);
        if (!level && !is_spare)
            return fail(failure, "\"%.40s\" in column %zu is not a level, 0 or 1", cell,
                        column + 1);
        levels_set(&row->levels, lanes, level);
    }
    return true;
}

static bool split_row(const CsvLayout *layout, char *rest, const char **cells, Failure *failure) {
    for (size_t column = 0; rest || column < layout->columns; column++) {
        if (!rest && layout->column[column].role != COLUMN_IGNORED)
            return fail(failure, "the row has %zu cells, not %zu", column, layout->columns);
        const char *cell = rest ? cells_next(&rest, layout->delimiter) : "";
        if (column < layout->columns)
            cells[column] = cell;
        else if (!csv_check_extra_cell(layout, cell, failure))
            return false;
    }
    return true;
}

static bool parse_any_row(CsvRows *rows, char *text, const Scan *scan, Track *row,
                          Failure *failure) {
    const char *cells[CSV_COLUMN_LIMIT];
    size_t columns = rows->layout->columns;
    if (!split_row(rows->layout, text, cells, failure))
        return false;
    row->levels = (Levels){0};
    for (size_t column = 0; column < columns; column++) {
        if (!parse_cell(rows, column, cells[column], scan, row, failure))
            return false;
    }
    return true;
}

static bool count_ticks(const CsvRows *rows, Stamp *time, Failure *failure) {
    const CsvLayout *layout = rows->layout;
    if (layout->has_time && time->ps)
        return fail(failure, "the sample's number is not a whole number");
    int64_t ticks = layout->has_time ? time->seconds : (int64_t)rows->index;
    *time = stamp_of_sample((uint64_t)llabs(ticks), layout->ticks_hz);
    *time = stamp_sum(layout->start, ticks < 0 ? stamp_negated(*time) : *time);
    return true;
}

static bool refuse_row(const CsvRows *rows, Feed *feed) {
    uint64_t line = lines_number(rows->lines);
    if (lines_lacks_end(rows->lines) && rows->index) {
        feed_cut_short(feed, line);
        return false;
    }
    feed->has_failed = true;
    return fail_at(feed->failure, rows->name, line, "%s", feed->failure->text);
}

static bool advance(Track *row, Feed *feed) {
    CsvRows *rows = row->self;
    const CsvLayout *layout = rows->layout;
    ReadResult result;
    char *text;
    while ((result = lines_next(rows->lines, &text, feed->failure)) == READ_OK) {
        row->line = lines_number(rows->lines);
        if (row->line < layout->first_line)
            continue;
        if (!isdigit((unsigned char)text[*text == '-']) || !parse_plain_row(rows, text, row)) {
            row_unwrap(text);
            if (row_is_void(text, layout->delimiter))
                continue;
            if (!parse_any_row(rows, text, feed->scan, row, feed->failure))
                return refuse_row(rows, feed);
        }
        if (layout->ticks_hz > 0 && !count_ticks(rows, &row->time, feed->failure))
            return refuse_row(rows, feed);
        rows->index++;
        return true;
    }
    feed->has_failed |= result == READ_FAILED;
    return false;
}

Track csv_rows_track(CsvRows *rows, const Scan *scan) {
    Track track = {advance, rows, .volts = rows->volts};
    for (size_t lane = 0; lane < scan->lanes; lane++) {
        if (scan->channels[lane] == NO_CHANNEL)
            continue;
        uint32_t column =
            rows->channels->at[scan->channels[lane]].signal - rows->layout->first_signal;
        if (column < CSV_COLUMN_LIMIT) {
            rows->lanes_of[column] |= lane_bit(lane);
            track.lanes |= lane_bit(lane);
        }
    }
    return track;
}
