/* What the cells of each column of a table hold, from which its meaning is judged. */
#ifndef CAPTURE_CSV_CONTENTS_H
#define CAPTURE_CSV_CONTENTS_H

#include "source/capture/formats/csv_head.h"
#include "source/capture/stamp.h"

typedef struct {
    uint64_t filled;
    uint64_t levels, zeros, ones; /* the first counts x and z too */
    uint64_t numbers, fractions;  /* levels that are written as numbers among them */
    uint64_t long_levels;         /* such as 0.000, which could as well be volts */

    /* As one word of several channels, by the base: 2, 10, 16. */
    uint64_t words[3], flips[3], last_word[3], bits_seen[3];

    /* As times. */
    uint64_t stamps, rises, falls, steps_of_one, digest;
    Stamp last_stamp;
    bool has_non_digit, has_bare_number, has_own_unit;
    char evident_mark, doubtful_mark;
    uint64_t doubtful_line;

    char side_name[32]; /* from the settings beside the table */
} ColumnContents;

typedef struct {
    uint64_t rows;
    size_t columns;
    ColumnContents of[CSV_COLUMN_LIMIT];
} CsvContents;

/* Reads from the first row of samples, until no column is in doubt. `contents` starts as all zero
 * but for `columns`. A row that cannot be read is left for the scan to refuse. */
bool csv_contents_read(CsvContents *contents, const CsvHead *head, FILE *stream, Failure *failure);

/* A stray cell is a slip in a column of levels, which the scan will name. */
bool column_holds_levels(const ColumnContents *column);
bool column_holds_numbers(const ColumnContents *column);
bool column_rises(const ColumnContents *column);
bool column_counts_rows(const ColumnContents *column);

/* Whether it holds 0 and one other whole number: one line, where a bus would have more values. */
bool column_has_two_values(const ColumnContents *column);

/* The base in which it holds words; 0 if it does not. */
int column_word_base(const ColumnContents *column);
uint64_t column_bits_seen(const ColumnContents *column, int base);

#endif
