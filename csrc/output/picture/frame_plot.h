/* A plot of the COM, SEG and COM - SEG voltages of one frame. */
#ifndef PICTURE_FRAME_PLOT_H
#define PICTURE_FRAME_PLOT_H

#include "bench/bench.h"
#include "glass/dot.h"

#include <stdio.h>

typedef struct FramePlot FramePlot;

/* Looks for the last steady frame in the window that drives the glass. The bench frees it.
 * Null if memory runs out. */
FramePlot *frame_plot_attach(Bench *bench, lcd1621_time from, lcd1621_time to);

/* The commons, and these dots with their SEG pins; if there are none, a lit and an unlit one.
 * False if there was no such frame, which the picture then says. */
bool frame_plot_write(const FramePlot *plot, FILE *out, const DotSet *dots);

#endif
