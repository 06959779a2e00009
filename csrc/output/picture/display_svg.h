/* The display as it stands, with each dot lit by the RMS voltage across it. */
#ifndef PICTURE_DISPLAY_SVG_H
#define PICTURE_DISPLAY_SVG_H

#include "bench/bench.h"
#include "glass/glass.h"

/* The grid of commons by SEG pins, under the glass's digits and icons unless that is null. */
void display_svg_write(FILE *out, const Bench *bench, const Glass *glass);

#endif
