/* What to tell a user who names a chip that has no row. */
#ifndef PARTS_PART_NAMES_H
#define PARTS_PART_NAMES_H

#include "base/failure.h"

/* Says that `name` is a relative that is not modelled, or which part is nearest to it, and lists
 * the parts. Returns false. */
bool refuse_part_name(const char *name, Failure *failure);

#endif
