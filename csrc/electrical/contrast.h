/* How dark a dot looks. No datasheet tells of a glass, so all of this is our assumption: at the
 * VLCD that it is made for, in the bias and duty in use, a lit dot is 95 % dark and an unlit one
 * 5 %, and between and beyond them darkness is a logistic curve in the logarithm of the RMS. */
#ifndef ELECTRICAL_CONTRAST_H
#define ELECTRICAL_CONTRAST_H

#include "engine/board.h"

/* A lit dot below the first is faint, and an unlit one above the second is a ghost. */
#define FAINT_BELOW 0.75
#define GHOST_ABOVE 0.25

/* No glass is taken to light with less across it. */
#define LEAST_LIT_RMS 1.0

typedef struct {
    double vlcd;
    double lit_rms, unlit_rms; /* volts */
    bool lights_no_glass;

    /* The VLCD that the glass is made for: the user's, or else 3 V if `lights_no_glass`, or 0. */
    double glass_volts;
} Contrast;

Contrast contrast_of(const Board *board, const lcd1621_settings *settings);

/* From 0 to 1, for a dot with this RMS across it. Needs `glass_volts`. */
double contrast_darkness(const Contrast *contrast, double rms_volts);

/* The resistor of the E24 series, from VDD to VLCD, that comes nearest to giving `vlcd`. 0 if that
 * is VDD or more. */
double resistor_for(const Board *board, const lcd1621_settings *settings, double vlcd);

#endif
