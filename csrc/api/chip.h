/* What stands behind the public lcd1621_chip. */
#ifndef API_CHIP_H
#define API_CHIP_H

#include "base/units.h"
#include "lcd1621.h"
#include "run/run.h"

#define NO_CHIP "the chip is null: did lcd1621_open fail?"

struct lcd1621_chip {
    Run *run;
    Bench *bench;   /* the run's */
    char **strings; /* copies of the caller's, which the run borrows; null ends them */
    FILE *vector;
    bool is_committed, is_good;
    Failure verdict;

    /* The strings that were last handed out. */
    UnitText ram;
    GlassReading reading;
    char *report, *json, *svg;
};

#endif
