/* Paragraphs for a terminal. */
#ifndef BASE_WRAP_H
#define BASE_WRAP_H

#include <stdio.h>

/* Prints a paragraph that starts at `column` and goes on at `indent`, and a line end. */
void print_wrapped(FILE *out, const char *text, int column, int indent);

#endif
