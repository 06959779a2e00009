/* What happened in a waveform's window, and so which stretch of it a viewer should show. */
#ifndef WAVE_HIGHLIGHTS_H
#define WAVE_HIGHLIGHTS_H

#include "bench/events.h"
#include "engine/board.h"
#include "output/wave/gtkw.h"

typedef enum { VIEW_AUTO, VIEW_BUS, VIEW_LCD, VIEW_TIMER, VIEW_TONE, VIEW_ALL } ViewKind;

/* What happened in the window. A zeroed one is nothing, and so is a zeroed stretch. */
typedef struct {
    Stretch transfers;       /* the first few */
    uint64_t clocks;         /* in those */
    lcd1621_time clock_time; /* of the first transfer that has a mode */
    Stretch burst;           /* the last changes of RAM that followed each other closely */
    Stretch frames;          /* the last run of steady ones with the glass driven */
    lcd1621_time frame_time;
    uint8_t lit[LCD1621_SEGS];
    Stretch irq, tone; /* the first few edges */
    unsigned irq_edges, tone_edges;
} Highlights;

void highlights_take_transfer(Highlights *highlights, const Transfer *transfer);
void highlights_take_frame(Highlights *highlights, const Frame *frame);
void highlights_take_change(Highlights *highlights, lcd1621_time time, const lcd1621_state *before,
                            const lcd1621_state *now);

/* Never VIEW_AUTO. */
ViewKind highlights_kind(const Highlights *highlights);

Stretch highlights_stretch(const Highlights *highlights, ViewKind kind, Stretch window);

/* As many clocks as stay legible, with `time` among them. */
Stretch highlights_around(const Highlights *highlights, lcd1621_time time, Stretch window);

#endif
