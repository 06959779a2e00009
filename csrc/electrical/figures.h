/* A part's DC figures at one supply voltage. */
#ifndef ELECTRICAL_FIGURES_H
#define ELECTRICAL_FIGURES_H

#include "lcd1621/private/part_row.h"

/* Microamperes. */
typedef struct {
    double typical, most;
} Current;

/* A running chip's state is the lcd1621_source that it runs on. */
enum { SUPPLY_ASLEEP = LCD1621_EXT + 1, SUPPLY_STATES };

typedef struct {
    Current chip[SUPPLY_STATES];
    double pull_up_ohms, least_pull_up_ohms;
    double vil, vih;
    double highest_input; /* the absolute maximum rating */

    /* What no datasheet states, and so is assumed. */
    bool is_interpolated; /* VDD is neither 3 V nor 5 V */
    bool lacks_limits;    /* of IDD and of the pull-ups: twice and half the typical are taken */
} DcFigures;

DcFigures dc_figures(const lcd1621_part *part, double vdd);

/* The RC oscillator's range; for a part that states none, the widest that any part does. */
typedef struct {
    double slowest_hz, fastest_hz;
    bool is_stated;
} RcRange;

RcRange rc_range(const lcd1621_part *part);

#endif
