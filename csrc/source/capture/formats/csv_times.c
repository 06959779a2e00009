/* Which column of a table holds the times, and how they are written. */
#include "source/capture/formats/csv_heading.h"
#include "source/capture/formats/csv_layout.h"

#include <math.h>
#include <string.h>

/* A row of units has the last word. */
static TimeHeading heading_at(const CsvStudy *study, size_t column) {
    TimeHeading heading = heading_of_time(csv_cell(&study->head.headings, column));
    TimeHeading below = heading_of_time(csv_cell(&study->head.units, column));
    if (below.counts_samples)
        return below;
    if (below.unit_kind == UNIT_NOT_STATED && heading.unit_kind == UNIT_NOT_STATED &&
        *csv_cell(&study->head.units, column))
        below.unit_kind = UNIT_UNKNOWN;
    if (below.unit_kind != UNIT_NOT_STATED) {
        heading.is_time |= below.unit_kind == UNIT_KNOWN;
        heading.unit_kind = below.unit_kind;
        heading.unit = below.unit;
    }
    return heading;
}

/* A heading counts for much, but a column of deltas has such a heading too. */
static int merit_of(const CsvStudy *study, size_t column, bool follows_channel) {
    const ColumnContents *contents = &study->contents.of[column];
    TimeHeading heading = heading_at(study, column);
    bool rises = column_rises(contents) || study->contents.rows < 3;
    if (!contents->filled)
        return 0;
    if (heading.is_time)
        return !rises ? 2 : heading.unit_kind == UNIT_KNOWN ? 7 : 6;
    if (heading.counts_samples)
        return 4;
    if (!rises || contents->levels == contents->filled)
        return 0;
    if (column_counts_rows(contents))
        return 1;
    if (follows_channel && 2 * contents->rises < study->contents.rows)
        return 0;
    return heading.unit_kind == UNIT_KNOWN ? 5 : 3;
}

static bool find_time_column(CsvStudy *study, Failure *failure) {
    const ColumnContents *of = study->contents.of;
    int best = 0;
    bool follows_channel = false;
    for (size_t column = 0; column < study->layout->columns; column++) {
        int merit = merit_of(study, column, follows_channel);
        follows_channel |= !merit && of[column].numbers;
        const char *heading = csv_cell(&study->head.headings, column);
        if (best && merit && *heading && of[column].digest != of[study->time_column].digest &&
            strcmp(heading, csv_cell(&study->head.headings, study->time_column)) == 0)
            return csv_fail(study, failure,
                            "each channel has a time column of its own. Export the digital "
                            "channels alone, with one time column for all");
        if (merit > best) {
            best = merit;
            study->time_column = column;
        }
    }
    study->layout->has_time = best > 0;
    return true;
}

static bool settle_decimal_mark(CsvStudy *study, Failure *failure) {
    const ColumnContents *times = &study->contents.of[study->time_column];
    CsvLayout *layout = study->layout;
    char usual = layout->delimiter == ';' ? ',' : '.';
    /* With semicolons 1,004 has decimals, but not surely so below a row with a bare 999. */
    bool may_group =
        layout->delimiter == ';' ? times->has_bare_number : times->doubtful_mark == ',';
    if (layout->has_time && !times->evident_mark && times->doubtful_mark && may_group)
        return fail_at(failure, study->name, times->doubtful_line,
                       "the %s in this time could be a decimal mark or group thousands. Save the "
                       "times without grouping, or with four decimals or more",
                       times->doubtful_mark == ',' ? "comma" : "point");
    layout->style.decimal_mark = (char)(times->evident_mark    ? times->evident_mark
                                        : times->doubtful_mark ? times->doubtful_mark
                                                               : usual);
    return true;
}

/* sigrok counts in the coarsest of s, ms, us and so on that a sample fills, and may round the
 * period down to a whole number of them: 41 ns at 24 MHz. It then starts at one period. */
static void take_sigrok_times(CsvStudy *study) {
    double hz = study->info->sample_hz, per_second = 1;
    while (per_second < hz)
        per_second *= 1000;
    double period = floor(per_second / hz);
    Stamp first;
    bool is_rounded = stamp_parse(csv_cell(&study->head.first, study->time_column),
                                  (TimeStyle){0, '.'}, &first) &&
                      (double)first.seconds == period;
    study->layout->ticks_hz = is_rounded ? period * hz : per_second;
}

static bool count_samples(CsvStudy *study, Failure *failure) {
    CaptureInfo *info = study->info;
    double interval = study->head.interval_s;
    if (info->hints.sample_hz <= 0 && interval >= 1e-12 && interval <= 1)
        info->sample_hz = 1 / interval;
    if (info->sample_hz <= 0)
        return csv_fail(study, failure,
                        "the file gives neither times nor a sample rate; give the rate, as in "
                        "--sample-rate 24MHz");
    study->layout->ticks_hz = info->sample_hz;
    study->layout->start = stamp_of_seconds(study->head.start_s);
    return true;
}

static bool settle_time_unit(CsvStudy *study, Failure *failure) {
    CsvLayout *layout = study->layout;
    CaptureInfo *info = study->info;
    const ColumnContents *times = &study->contents.of[study->time_column];
    TimeHeading heading = heading_at(study, study->time_column);
    bool has_rate = info->sample_hz > 0 || study->head.interval_s > 0;
    bool numbers_rows =
        column_counts_rows(times) && heading.unit_kind != UNIT_KNOWN && !heading.is_time;
    if (!layout->has_time || heading.counts_samples ||
        (numbers_rows && !info->hints.has_time_unit && (has_rate || study->head.headings.line)))
        return count_samples(study, failure);

    if (info->hints.has_time_unit) {
        layout->style.unit = info->hints.time_unit;
    } else if (study->head.by_sigrok && info->sample_hz > 0 && !times->has_non_digit) {
        take_sigrok_times(study);
    } else if (heading.unit_kind == UNIT_KNOWN) {
        layout->style.unit = heading.unit;
    } else if (times->has_own_unit) {
        return true;
    } else if (heading.unit_kind == UNIT_UNKNOWN) {
        const char *below = csv_cell(&study->head.units, study->time_column);
        return csv_fail(study, failure,
                        "the unit of time in \"%.60s\" is not known; give it, as in --time-unit us",
                        *below ? below : csv_cell(&study->head.headings, study->time_column));
    } else if (!times->has_non_digit) {
        return csv_fail(study, failure,
                        "the times are whole numbers of no stated unit; give it, as in "
                        "--time-unit us, or in the heading, as in \"Time [us]\"");
    } else {
        /* A scope's settings may name the unit of its screen, but its table is in seconds. */
        info->assumed_seconds = study->head.interval_s <= 0 && !study->head.has_side_settings;
    }
    return true;
}

bool csv_find_times(CsvStudy *study, Failure *failure) {
    if (study->info->sample_hz <= 0)
        study->info->sample_hz = study->head.sample_hz;
    if (!find_time_column(study, failure) || !settle_decimal_mark(study, failure))
        return false;
    if (study->layout->has_time)
        study->layout->column[study->time_column].role = COLUMN_TIME;
    return settle_time_unit(study, failure);
}
