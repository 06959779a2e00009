/* What the columns of a CSV capture mean. */
#ifndef CAPTURE_CSV_LAYOUT_H
#define CAPTURE_CSV_LAYOUT_H

#include "source/capture/capture.h"
#include "source/capture/formats/csv_contents.h"

typedef enum {
    COLUMN_IGNORED, /* remarks, row numbers, other times */
    COLUMN_TIME,
    COLUMN_LEVEL,
    COLUMN_WORD, /* several channels in one number */
    COLUMN_VOLTS,
} ColumnRole;

typedef struct {
    ColumnRole role;
    int base;     /* of a word */
    double volts; /* for each 1; 0 if no unit is stated */
} Column;

/* A channel's signal is its column, plus `first_signal`. */
typedef struct {
    uint32_t first_signal;
    uint64_t first_line;
    char delimiter;
    size_t columns;
    Column column[CSV_COLUMN_LIMIT];
    bool has_time;
    TimeStyle style;
    double ticks_hz; /* not 0 if the time column, or else the rows, count ticks of this rate */
    Stamp start;     /* of tick 0 */
} CsvLayout;

/* Also adds the channels, and fills in the format and the sample rate. */
bool csv_layout_read(CsvLayout *layout, FILE *stream, const char *name, CaptureInfo *info,
                     Failure *failure);

/* Words to the right of the table are remarks, but a number there has been pushed out of it. The
 * failure has no place in it yet. */
bool csv_check_extra_cell(const CsvLayout *layout, const char *cell, Failure *failure);

/* The two halves of csv_layout_read. A failure has its place in it. */
typedef struct {
    CsvLayout *layout;
    CaptureInfo *info;
    const char *name;
    CsvHead head;
    CsvContents contents;
    size_t time_column; /* if the layout has one */
} CsvStudy;

bool csv_find_times(CsvStudy *study, Failure *failure);
bool csv_find_channels(CsvStudy *study, Failure *failure);

/* For `return csv_fail(...)`, at the line of the headings. */
#define csv_fail(study, failure, ...)                                                              \
    fail_at(failure, (study)->name,                                                                \
            (study)->head.headings.line ? (study)->head.headings.line : (study)->head.first.line,  \
            __VA_ARGS__)

#endif
