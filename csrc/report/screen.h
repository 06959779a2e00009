/* A report of the FPGA's bus monitor, drawn in text. */
#ifndef REPORT_SCREEN_H
#define REPORT_SCREEN_H

#include "glass/glass.h"
#include "source/monitor/screen.h"

#include <stdio.h>

/* `glass` may be null. Returns how many lines it wrote. */
unsigned screen_draw(FILE *out, const Screen *screen, const Glass *glass);

#endif
