/* Recorded COM and SEG traces, with the golden model's levels over them. */
#ifndef PICTURE_SCOPE_PLOT_H
#define PICTURE_SCOPE_PLOT_H

#include "source/measure/measurement.h"

#include <stdio.h>

/* About three frames: from the first difference, or else from where most could be compared. */
void scope_plot_write(FILE *out, const Measurement *measurement);

#endif
