/* What was learned of a glass, how surely, and what would settle the rest. */
#ifndef REPORT_LEARNING_H
#define REPORT_LEARNING_H

#include "run/learning.h"

/* `saved_as` is null if no file was written. */
void learning_print(const Learning *learning, const char *saved_as, FILE *out);
void learning_print_json(const Learning *learning, const char *saved_as, FILE *out);

#endif
