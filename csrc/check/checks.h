/* The checks that watch every run. The bench frees them. */
#ifndef CHECK_CHECKS_H
#define CHECK_CHECKS_H

#include "check/findings.h"
#include "glass/glass.h"

/* All but the bus timing. `glass` may be null, and is borrowed. False if memory runs out. */
bool checks_attach(Bench *bench, Findings *findings, const Glass *glass);

/* Only those that judge the bits, whatever their times. */
bool protocol_checks_attach(Bench *bench, Findings *findings, const Glass *glass);

#endif
