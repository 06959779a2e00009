/* The guided walk, for a glass that the user can drive. Each dot lights in its own selection of
 * eight patterns, always an odd number of them, so that any one wrong answer shows. */
#ifndef LEARN_WALK_H
#define LEARN_WALK_H

#include "glass/glass.h"

enum { WALK_PATTERNS = 8 };

void walk_pattern(unsigned index, uint8_t ram[LCD1621_SEGS]);

/* The patterns, with instructions and a line for each answer. */
void walk_write_form(FILE *out);

/* From the form, filled in. Reads `stream` from its start. */
bool walk_read_answers(Glass *glass, FILE *stream, const char *name, Failure *failure);

#endif
