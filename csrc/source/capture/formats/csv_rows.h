/* The rows of samples in a table, one at a time. */
#ifndef CAPTURE_CSV_ROWS_H
#define CAPTURE_CSV_ROWS_H

#include "source/capture/formats/csv_layout.h"
#include "source/capture/formats/tracks.h"

typedef struct {
    const CsvLayout *layout;
    const Channels *channels;
    const char *name;
    Lines *lines;
    uint64_t index;
    uint64_t lanes_of[CSV_COLUMN_LIMIT];
    double volts[MAX_LANES];
} CsvRows;

/* `rows` has its first four fields, and is otherwise all zero. */
Track csv_rows_track(CsvRows *rows, const Scan *scan);

#endif
