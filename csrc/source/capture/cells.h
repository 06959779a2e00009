/* The cells of one row of a table, whichever program saved it. */
#ifndef CAPTURE_CELLS_H
#define CAPTURE_CELLS_H

#include <stdbool.h>

/* A tab, ';', '|' or ',', in that order of preference, since a comma may be a decimal mark.
 * A space stands for runs of blanks. */
char cells_delimiter(const char *row);

/* Cuts the next cell out of the row, without its quotes and padding. `*rest` is null after the
 * last. */
char *cells_next(char **rest, char delimiter);

/* '0', '1', 'z' or 'x' for a cell that holds a level, such as "1", "0.00" or "TRUE"; else 0. */
char cell_level(const char *cell);

/* Whether the row holds nothing, or only a comment. */
bool row_is_void(const char *row, char delimiter);

#endif
