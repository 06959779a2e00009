/* Whether a bus that makes no sense would, with some of its lines upside down. */
#ifndef PINS_INVERSION_H
#define PINS_INVERSION_H

#include "source/pins/bus_finder.h"

enum { LANE_LOG_SIZE = 1 << 16 };

/* The lanes that are low at first, and then at each change, as far as they fit. */
typedef struct {
    size_t lanes, size;
    uint64_t low[LANE_LOG_SIZE];
} LaneLog;

typedef struct {
    bool is_found;
    unsigned inverted; /* a bit for each lcd1621_pin */
    BusLanes lanes;
} Inversion;

/* Tries every way but `tried`. */
Inversion inversion_find(const LaneLog *log, const Suspects *suspects, unsigned tried);

#endif
