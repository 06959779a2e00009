/* What the glass shows over time, without the mixed picture of a frame in which the RAM changed. */
#ifndef GLASS_SHOWN_H
#define GLASS_SHOWN_H

#include "bench/bench.h"

/* A zeroed one is a blank glass. */
typedef struct {
    uint8_t lit[LCD1621_SEGS];
    lcd1621_time since;
    unsigned unsteady_frames; /* in a row */
} Shown;

/* For a watcher's callbacks. Each returns whether the picture changed. */
bool shown_at_frame(Shown *shown, const Bench *bench, const Frame *frame);
bool shown_at_change(Shown *shown, const Bench *bench, lcd1621_time time);

/* At the end of the run, takes whatever the last frame shows. */
bool shown_at_end(Shown *shown, const Bench *bench);

/* What the glass comes to show if this RAM and these settings stand. */
void lit_by_ram(const lcd1621_part *part, const lcd1621_settings *settings,
                const uint8_t ram[LCD1621_SEGS], uint8_t lit[LCD1621_SEGS]);

#endif
