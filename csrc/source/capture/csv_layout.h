/* What the columns of a CSV capture mean. */
#ifndef CAPTURE_CSV_LAYOUT_H
#define CAPTURE_CSV_LAYOUT_H

#include "source/capture/csv_head.h"

typedef enum {
    COLUMN_IGNORED, /* analogue values, remarks, row numbers */
    COLUMN_TIME,
    COLUMN_LEVEL, /* the next channel */
    COLUMN_WORD,  /* all the channels in one number */
} ColumnRole;

enum { CSV_WORD_CHANNELS = 32 };

typedef struct {
    uint64_t first_line;
    char delimiter;
    size_t columns;
    ColumnRole roles[CSV_COLUMN_LIMIT];
    int word_base;
    bool has_time;
    TimeStyle style;
    double ticks_hz; /* not 0 if the time column, or else the rows, count ticks of this rate */
} CsvLayout;

/* Also fills in the channels, the format and the sample rate. */
bool csv_layout_read(CsvLayout *layout, FILE *stream, const CaptureHints *hints, CaptureInfo *info,
                     Failure *failure);

#endif
