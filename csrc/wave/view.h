/* What GTKWave shows of a run: which rows, in which groups, and which stretch of time. */
#ifndef WAVE_VIEW_H
#define WAVE_VIEW_H

#include "bench/bench.h"
#include "glass/dot.h"
#include "wave/gtkw.h"

#define CHIP_SCOPE "lcd1621"
#define DOT_SIGNAL_NAME "com%u_seg%u_v"

typedef enum { VIEW_AUTO, VIEW_BUS, VIEW_LCD, VIEW_TIMER, VIEW_TONE } ViewKind;

/* What happened in the window. A zeroed one is nothing, and so is a zeroed stretch. */
typedef struct {
    Stretch transfers; /* the first few */
    uint64_t clocks;   /* in those */
    Stretch frames;    /* the last run of steady ones with the glass driven */
    lcd1621_time frame_time;
    uint8_t lit[LCD1621_SEGS];
    Stretch irq, tone; /* the first few edges */
    unsigned irq_edges, tone_edges;
} Highlights;

void highlights_take_transfer(Highlights *highlights, const Transfer *transfer);
void highlights_take_frame(Highlights *highlights, const Frame *frame);
void highlights_take_change(Highlights *highlights, lcd1621_time time, const lcd1621_state *before,
                            const lcd1621_state *now);

typedef struct {
    const char *wave_path;
    const Trace *trace;
    const Bench *bench;
    const Highlights *highlights;
    const DotSet *dots;
    Stretch window;
    ViewKind kind;
} View;

void view_write(FILE *out, const View *view);

/* The open or closed group of the bus's rows, for other views. */
void view_write_bus(FILE *out, const Trace *trace, bool is_open);

#endif
