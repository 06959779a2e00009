#include "bench/frames.h"

#include "base/macros.h"
#include "bench/physics.h"
#include "lcd1621/private/part_row.h"

#include <math.h>
#include <string.h>

static void open_frame(FrameMeter *meter, lcd1621_time time) {
    Frame *frame = &meter->open;
    frame->number = meter->has_last ? meter->last.number + 1 : 0;
    frame->start = frame->half_start[0] = time;
    frame->steady = meter->is_whole = meter->is_plain = true;
    frame->halves = meter->halves_integrated = 0;
}

void frame_meter_init(FrameMeter *meter, const lcd1621_part *part) {
    meter->part = part;
    meter->has_last = meter->last_was_plain = false;
    open_frame(meter, 0);
}

void frame_meter_jump(FrameMeter *meter, lcd1621_time time, uint64_t frames) {
    meter->last.number += frames;
    open_frame(meter, time);
}

static ALWAYS_INLINE void integrate(FrameMeter *meter, unsigned first, unsigned count,
                                    lcd1621_time time, const lcd1621_state *held) {
    double seg[LCD1621_SEGS], span[LCD1621_SEGS];
    for (unsigned a = first; a < first + count; a++) {
        seg[a] = held->seg[a];
        span[a] = (double)(time - meter->measured_to[a]);
        meter->measured_to[a] = time;
    }
    for (unsigned k = 0; k < LCD1621_COMS; k++) {
        double com = held->com[k];
        for (unsigned a = first; a < first + count; a++) {
            double across = com - seg[a], area = across * span[a];
            meter->open.dc[k][a] += area;
            meter->open.rms[k][a] += across * area;
        }
    }
}

/* Brings the integrals up to the end of the last whole half slot. */
static OUT_OF_LINE void integrate_halves(FrameMeter *meter) {
    Frame *frame = &meter->open;
    if (meter->is_plain) {
        memset(frame->dc, 0, sizeof frame->dc);
        memset(frame->rms, 0, sizeof frame->rms);
        for (unsigned a = 0; a < LCD1621_SEGS; a++)
            meter->measured_to[a] = frame->start;
    }
    for (unsigned half = meter->halves_integrated; half < frame->halves; half++)
        integrate(meter, 0, LCD1621_SEGS, meter->half_end[half], &frame->half[half]);
    meter->halves_integrated = frame->halves;
}

/* A nibble that is written moves one SEG at most. */
static void integrate_moved_segs(FrameMeter *meter, lcd1621_time time, const lcd1621_state *before,
                                 const lcd1621_state *now) {
    enum { AT_ONCE = 8 };
    for (unsigned group = 0; group < LCD1621_SEGS; group += AT_ONCE) {
        if (memcmp(before->seg + group, now->seg + group, AT_ONCE) == 0)
            continue;
        for (unsigned a = group; a < group + AT_ONCE; a++) {
            if (before->seg[a] != now->seg[a])
                integrate(meter, a, 1, time, before);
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

static bool repeats_last(const FrameMeter *meter, lcd1621_time time) {
    const Frame *open = &meter->open, *last = &meter->last;
    if (!meter->is_plain || !meter->last_was_plain || open->halves != last->halves ||
        time - open->start != last->end - last->start)
        return false;
    for (unsigned half = 1; half < open->halves; half++) {
        if (open->half_start[half] - open->start != last->half_start[half] - last->start)
            return false;
    }
    return memcmp(open->half, last->half, open->halves * sizeof *open->half) == 0;
}

static void close_repeat(FrameMeter *meter, lcd1621_time time) {
    const Frame *open = &meter->open;
    Frame *last = &meter->last;
    last->number = open->number;
    last->start = open->start;
    last->end = time;
    last->steady = open->steady;
    memcpy(last->half_start, open->half_start, open->halves * sizeof *open->half_start);
}

static OUT_OF_LINE void close_frame(FrameMeter *meter, lcd1621_time time) {
    meter->last_was_repeat = repeats_last(meter, time);
    if (meter->last_was_repeat) {
        close_repeat(meter, time);
        return;
    }
    integrate_halves(meter);
    Frame *frame = &meter->last;
    *frame = meter->open;
    frame->end = time;
    for (unsigned half = frame->halves; half < FRAME_MAX_HALVES; half++) {
        frame->half_start[half] = 0;
        frame->half[half] = (lcd1621_state){0};
    }
    meter->has_last = true;
    meter->last_was_plain = meter->is_plain;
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

static void take_levels_in_mid_half(FrameMeter *meter, lcd1621_time time,
                                    const lcd1621_state *before, const lcd1621_state *now) {
    integrate_halves(meter);
    meter->is_plain = false;
    if (DIFFERS(com))
        integrate(meter, 0, LCD1621_SEGS, time, before);
    else
        integrate_moved_segs(meter, time, before, now);
}

HOT const Frame *frame_meter_take(FrameMeter *meter, lcd1621_time time, const lcd1621_state *before,
                                  const lcd1621_state *now) {
    Frame *frame = &meter->open;
    bool half_ends = DIFFERS(half_slot);
    if (DIFFERS(ram) || DIFFERS(settings))
        frame->steady = false;
    if (!half_ends) {
        if (DIFFERS(com) || DIFFERS(seg))
            take_levels_in_mid_half(meter, time, before, now);
        return NULL;
    }

    meter->half_end[frame->halves] = time;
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
