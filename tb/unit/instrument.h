/* Records the golden model as an analyser or a scope would record a chip, faults and all. */
#ifndef TB_UNIT_INSTRUMENT_H
#define TB_UNIT_INSTRUMENT_H

#include "lcd1621/types.h"

typedef struct {
    const char *vector;  /* what the host does */
    const char *columns; /* of cs wr rd data bz irq comN segN, each perhaps with =NAME */
    lcd1621_time period, from;

    /* With `vlcd`, it is a scope: every column is in volts. */
    double vlcd, noise, seg_offset;
    double settling;     /* the time constant of COM and SEG, in seconds */
    double wander;       /* the clock gains this share over each second */
    unsigned stuck_dots; /* bit k: every SEG shows its dot on COMk as on */
} Instrument;

/* Returns the path of a CSV file. */
const char *record_with(const Instrument *instrument);

#endif
