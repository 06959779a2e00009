/* The checks of levels, currents and contrast. */
#ifndef CHECK_ELECTRICAL_H
#define CHECK_ELECTRICAL_H

#include "check/findings.h"
#include "electrical/chance.h"
#include "electrical/supply.h"

/* Each returns false if memory runs out, and borrows what it is given. */
bool sleep_check_attach(Bench *bench, Findings *findings, const Supply *supply);
bool levels_check_attach(Bench *bench, Findings *findings);
bool chance_check_attach(Bench *bench, Findings *findings, const Chance *chance);

#endif
