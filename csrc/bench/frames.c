#include "bench/frames.h"

#include "bench/physics.h"
#include "lcd1621/private/part_row.h"

#include <math.h>
#include <string.h>

static void open_frame(FrameMeter *meter, lcd1621_time time) {
    uint64_t number = meter->has_last ? meter->last.number + 1 : 0;
    meter->open = (Frame){number, time, .steady = true, .half_start = {time}};
    meter->is_whole = true;
    meter->measured_to = time;
}

void frame_meter_init(FrameMeter *meter, const lcd1621_part *part) {
    meter->part = part;
    meter->has_last = false;
    open_frame(meter, 0);
}

void frame_meter_jump(FrameMeter *meter, lcd1621_time time, uint64_t frames) {
    meter->last.number += frames;
    open_frame(meter, time);
}

static void integrate(FrameMeter *meter, lcd1621_time time, const lcd1621_state *held) {
    double span = (double)(time - meter->measured_to);
    meter->measured_to = time;
    double seg[LCD1621_SEGS];
    for (unsigned a = 0; a < LCD1621_SEGS; a++)
        seg[a] = held->seg[a];
    for (unsigned k = 0; k < LCD1621_COMS; k++) {
        double com = held->com[k];
        for (unsigned a = 0; a < LCD1621_SEGS; a++) {
            double across = com - seg[a];
            meter->open.dc[k][a] += across * span;
            meter->open.rms[k][a] += across * across * span;
        }
    }
}

/* Midway between off and on. Bias and duty are told from the waveform, not from the settings. */
static double lighting_rms(const Frame *frame) {
    const uint8_t *com = frame->half[frame->halves - 1].com;
    unsigned bias = memchr(com, LCD1621_FULL_SCALE / 2, LCD1621_COMS) ? 2 : 3;
    unsigned commons = (frame->halves + 1) / 2;
    return (rms_when_on(bias, commons) + rms_when_off(bias, commons)) / 2;
}

static void close_frame(FrameMeter *meter, lcd1621_time time) {
    Frame *frame = &meter->last;
    *frame = meter->open;
    frame->end = time;
    meter->has_last = true;
    double scale = time > frame->start ? 1 / (double)(time - frame->start) : 0;
    double threshold = lighting_rms(frame);
    for (unsigned a = 0; a < LCD1621_SEGS; a++) {
        unsigned dots = part_dots_at(meter->part, a);
        for (unsigned k = 0; k < LCD1621_COMS; k++) {
            double weight = dots >> k & 1 ? scale : 0;
            frame->dc[k][a] *= weight / LCD1621_FULL_SCALE;
            frame->rms[k][a] = sqrt(frame->rms[k][a] * weight) / LCD1621_FULL_SCALE;
            frame->lit[a] |= (uint8_t)((frame->rms[k][a] > threshold) << k);
        }
    }
}

#define DIFFERS(field) (memcmp(&before->field, &now->field, sizeof now->field) != 0)

const Frame *frame_meter_take(FrameMeter *meter, lcd1621_time time, const lcd1621_state *before,
                              const lcd1621_state *now) {
    Frame *frame = &meter->open;
    bool half_ends = DIFFERS(half_slot);
    if (DIFFERS(ram) || DIFFERS(settings))
        frame->steady = false;
    if (half_ends || DIFFERS(com) || DIFFERS(seg))
        integrate(meter, time, before);
    if (!half_ends)
        return NULL;

    frame->half[frame->halves++] = *before;
    if (now->half_slot != 0 && frame->halves < FRAME_MAX_HALVES) {
        frame->half_start[frame->halves] = time;
        return NULL;
    }
    bool counts = meter->is_whole;
    if (counts)
        close_frame(meter, time);
    open_frame(meter, time);
    meter->is_whole = now->half_slot == 0;
    return counts ? &meter->last : NULL;
}
