/* The values that several statements take. */
#ifndef VECTOR_VALUES_H
#define VECTOR_VALUES_H

#include "source/vector/statement.h"

/* The word's place in a list that ends with null. `what` names it in the error. */
bool parse_choice(const char *word, const char *const *names, const char *what, unsigned *index,
                  Failure *failure);

/* Such as "wr 0". */
bool parse_pin_level(Words *words, unsigned *pin, unsigned *level, Failure *failure);

bool parse_address(Words *words, unsigned most, unsigned *address, Failure *failure);

/* Adds an item for each character, blanks aside: its place in `alphabet`, or ANY_ITEM for a '?'
 * there. There must be at least one. */
bool parse_symbols(Statement *statement, const char *text, const char *alphabet, const char *what,
                   Failure *failure);
bool parse_nibbles(Statement *statement, const char *text, bool allows_any, Failure *failure);

/* Adds an item for each command of the rest of the line. */
bool parse_commands(Statement *statement, Words *words, Failure *failure);

#endif
