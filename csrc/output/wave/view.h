/* What GTKWave shows of a run: which rows, in which groups, and which stretch of time. */
#ifndef WAVE_VIEW_H
#define WAVE_VIEW_H

#include "check/findings.h"
#include "glass/dot.h"
#include "output/wave/highlights.h"

#define CHIP_SCOPE "lcd1621"
#define DOT_SIGNAL_NAME "com%u_seg%u_v"

typedef struct {
    const char *wave_path;
    const Trace *trace;
    const Bench *bench;
    const Findings *findings;
    const Highlights *highlights;
    const DotSet *dots;
    Stretch window;
    ViewKind kind;
} View;

void view_write(FILE *out, const View *view);

/* The open or closed group of the bus's rows, for other views. */
void view_write_bus(FILE *out, const Trace *trace, bool is_open);

#endif
