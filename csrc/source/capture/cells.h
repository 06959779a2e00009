/* The cells of one row of a table, whichever program saved it. */
#ifndef CAPTURE_CELLS_H
#define CAPTURE_CELLS_H

#include <stdbool.h>
#include <stdint.h>

/* A tab, ';', '|' or ',', in that order of preference, since a comma may be a decimal mark.
 * A space stands for runs of blanks. */
char cells_delimiter(const char *row);

/* Cuts the next cell out of the row, without its quotes and padding. `*rest` is null after the
 * last. */
char *cells_next(char **rest, char delimiter);

/* '0', '1', 'z' or 'x' for a cell that holds a level, such as "1", "0.00" or "TRUE"; else 0. */
char cell_level(const char *cell);

/* A number with either decimal mark, and perhaps "V" or "mV". A scope's mark for a value off its
 * screen gives an infinity. */
bool cell_number(const char *cell, double *number);

/* The quick way, for digits with a point and an exponent. Returns their end, or null. */
const char *cell_plain_number(const char *text, char decimal_mark, double *number);

/* Up to 64 bits in base 2, 10 or 16, with or without a prefix such as 0x. */
bool cell_word(const char *cell, int base, uint64_t *word);

/* A spreadsheet that did not know the delimiter saves each row as one quoted cell. */
void row_unwrap(char *row);

/* Whether the row holds nothing, or only a comment. */
bool row_is_void(const char *row, char delimiter);

#endif
