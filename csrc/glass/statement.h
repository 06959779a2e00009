/* One line of a glass file as words, whether it was typed, pasted or saved by a spreadsheet. */
#ifndef GLASS_STATEMENT_H
#define GLASS_STATEMENT_H

#include "glass/dot.h"

#include <stddef.h>

typedef struct {
    char *words[DOT_COUNT + 2]; /* the longest is a bar of every dot */
    size_t count;
    bool has_cells;      /* a comma, semicolon or tab parts or follows its words */
    bool has_empty_cell; /* between two words, as a table saved as CSV can have */
} Statement;

/* Cuts `line` up in place. */
bool statement_split(char *line, Statement *statement, Failure *failure);

/* Whether it is a table's header row, with "a b c" in turn and no dot. */
bool statement_names_segments(const Statement *statement);

/* Whether it could be a spreadsheet's title or other header: cells, and no dot in them. */
bool statement_may_be_heading(const Statement *statement);

/* Whether the two differ by one letter, or by two that changed places. */
bool is_misspelling(const char *word, const char *keyword);

#endif
