/* Measures each frame at the COM and SEG pins, as an integrating voltmeter on every dot would. */
#ifndef BENCH_FRAMES_H
#define BENCH_FRAMES_H

#include "bench/events.h"
#include "lcd1621/part.h"

typedef struct {
    const lcd1621_part *part;
    Frame open; /* its dc and rms hold integrals, in sixths and picoseconds, until it ends */
    Frame last;
    bool has_last;
    bool is_whole; /* the open frame was seen from its start */

    /* A frame is plain while its levels move only as half slots end. Those are integrated at its
     * end, unless it repeats the last one to the picosecond, and so has the same figures. */
    bool is_plain, last_was_plain, last_was_repeat;
    unsigned halves_integrated;
    lcd1621_time half_end[FRAME_MAX_HALVES], measured_to[LCD1621_SEGS];
} FrameMeter;

/* At time 0, where a frame starts. */
void frame_meter_init(FrameMeter *meter, const lcd1621_part *part);

/* Returns the frame that this change ends, or null. */
const Frame *frame_meter_take(FrameMeter *meter, lcd1621_time time, const lcd1621_state *before,
                              const lcd1621_state *now);

/* At the start of a frame: so many frames are left out, and the next starts at `time`. */
void frame_meter_jump(FrameMeter *meter, lcd1621_time time, uint64_t frames);

#endif
