/* What stands behind the public lcd1621_chip. */
#ifndef API_CHIP_H
#define API_CHIP_H

#include "base/units.h"
#include "bench/bench.h"
#include "glass/glass.h"
#include "lcd1621.h"
#include "output/wave/wave.h"

struct lcd1621_chip {
    Bench *bench;
    Glass glass; /* empty if none was asked for */
    Wave *wave;  /* null if none was asked for, and after the finish */
    bool finished, passed;
    Failure verdict;

    /* The strings that were last handed out. */
    UnitText ram;
    GlassReading reading;
    char *report;
};

#endif
