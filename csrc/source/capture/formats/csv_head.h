/* What stands above the first row of samples in a CSV file: titles, settings and headings. */
#ifndef CAPTURE_CSV_HEAD_H
#define CAPTURE_CSV_HEAD_H

#include "base/lines.h"

enum { CSV_COLUMN_LIMIT = 256, CSV_HEAD_LINES = 1000 };

/* Older scopes of Tektronix and Siglent list their settings in this many columns beside the table.
 */
enum { CSV_SIDE_COLUMNS = 3 };

typedef struct {
    char *text; /* holds the cells */
    char *cells[CSV_COLUMN_LIMIT];
    size_t count, width; /* without the empty ones at the end, and with them */
    char delimiter;
    uint64_t line; /* 0 if there is no such row */
} CsvRow;

typedef struct {
    CsvRow headings, units, first;
    CsvRow listed_names; /* from sigrok's comment "Channels (3/8): ..." */
    bool by_sigrok, by_dsview;
    bool has_side_settings;
    double sample_hz;
    double start_s, interval_s; /* as a scope gives them for rows with no time */

    bool takes_one_column;
    CsvRow previous;        /* may yet turn out to hold the names */
    uint64_t doubtful_line; /* a word and then values: a title, if headings follow */
} CsvHead;

/* Reads up to and including the first row of samples. `head` starts as all zero. */
bool csv_head_read(CsvHead *head, FILE *stream, const char *name, Failure *failure);
void csv_head_free(CsvHead *head);

static inline const char *csv_cell(const CsvRow *row, size_t column) {
    return column < row->count ? row->cells[column] : "";
}

#endif
