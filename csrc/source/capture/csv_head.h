/* What stands above the first row of samples in a CSV file: titles, comments and headings. */
#ifndef CAPTURE_CSV_HEAD_H
#define CAPTURE_CSV_HEAD_H

#include "base/lines.h"
#include "source/capture/reader.h"

enum { CSV_COLUMN_LIMIT = 256, CSV_HEAD_LINES = 1000 };

typedef struct {
    char *text; /* holds the cells */
    char *cells[CSV_COLUMN_LIMIT];
    size_t count; /* without the empty ones at the end */
    char delimiter;
    uint64_t line; /* 0 if there is no such row */
} CsvRow;

typedef struct {
    CsvRow headings, first;
    CsvRow listed_names; /* from sigrok's comment "Channels (3/8): ..." */
    bool by_sigrok, by_dsview;
    double sample_hz;
    bool has_unit_row; /* a row below the headings names the unit of time */
    int unit;
    uint64_t doubtful_line; /* a word and then levels: a title, if a heading for time follows */
} CsvHead;

/* Reads up to and including the first row of samples. */
bool csv_head_read(CsvHead *head, Lines *lines, const char *name, Failure *failure);
void csv_head_free(CsvHead *head);

typedef enum { NOT_TIME, TIME_WITHOUT_UNIT, TIME_WITH_UNIT, TIME_IN_SAMPLES } TimeHeading;

/* "Time [ms]", "t_us", "nanoseconds", "Sample" and so on. */
TimeHeading csv_time_heading(const char *heading, int *unit);

/* For a column that is known to hold times: a unit among the words of its heading. */
bool csv_unit_in_heading(const char *heading, int *unit);

#endif
