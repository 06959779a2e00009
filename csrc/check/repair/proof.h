/* What a repair must achieve to be believed. A wrong diagnosis is worse than none. */
#ifndef REPAIR_PROOF_H
#define REPAIR_PROOF_H

#include "check/repair/mistakes.h"
#include "check/repair/outcome.h"

/* Whether a sound host would be unlikely to draw this. */
bool looks_garbled(const Legibility *picture);

/* `glass` may be null. */
bool repair_is_proved(Harm harm, const Outcome *before, const Outcome *after, const Glass *glass);

#endif
