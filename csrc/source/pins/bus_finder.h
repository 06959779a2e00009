/* Which three lanes are /CS, /WR and DATA, to judge by their traffic. It serves captures, firmware
 * and sketches alike. */
#ifndef PINS_BUS_FINDER_H
#define PINS_BUS_FINDER_H

#include "lcd1621/types.h"
#include "source/pins/traffic.h"

typedef struct {
    size_t cs, wr, data;
} BusLanes;

typedef struct {
    uint64_t allowed[LCD1621_INPUTS]; /* the lanes that each pin may be */
    uint64_t kin[MAX_LANES]; /* lanes that could be the same net as this, as in a simulation */
} Suspects;

typedef enum {
    BUS_NOT_FOUND,
    BUS_GUESSED, /* few transfers or none make sense, so from the shape of the signals */
    BUS_FOUND,
    BUS_AMBIGUOUS, /* the rival fits as well */
} BusFit;

typedef struct {
    BusFit fit;
    BusLanes lanes, rival;
} BusFinding;

BusFinding bus_find(const Traffic *traffic, const Suspects *suspects);

/* On a shared bus: gives way to another /CS whose transfers are far sounder, or takes one whose
 * transfers are as sound for a rival. bus_find does this itself; it is for lanes chosen by name. */
BusFinding bus_challenge(const Traffic *traffic, const Suspects *suspects, BusFinding finding);

/* The share of its transfers that are whole. */
double bus_soundness(const Traffic *traffic, BusLanes lanes);

/* Above the first a bus may be a 1621's, with a host that makes mistakes. Random bytes reach 0.35.
 */
#define BUS_CREDIBLE 0.3
#define BUS_SOUND 0.75

#endif
