#include "source/capture/slicer.h"

#include "source/capture/histogram.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { QUEUE_SIZE = 1024, NOT_CROSSED = -1 };

/* Of a sample, to which a crossing is rounded: more digits would only print noise. */
enum { FINEST_SHARE = 100 };

/* Of the way from the threshold to a level: 30 % and 70 % for a threshold half-way. */
static const double HYSTERESIS = 0.4;

typedef struct {
    TwoLevels levels;
    double falls_at, rises_at;
    bool is_high;
    lcd1621_time time; /* of the last sample */
    double volts;
    lcd1621_time first_crossing, last_crossing; /* of an edge that is not yet sure */
} Trace;

typedef struct {
    lcd1621_time time;
    uint64_t lanes;
    Levels levels;
} Change;

struct Slicer {
    uint64_t lanes, swinging, unseen;
    Trace traces[MAX_LANES];
    bool has_begun;
    Levels row;
    Sample given;
    size_t waiting;
    Change queue[QUEUE_SIZE + MAX_LANES + 1]; /* by time */
};

Slicer *slicer_new(uint64_t lanes, const TwoLevels *levels) {
    Slicer *slicer = calloc(1, sizeof *slicer);
    if (!slicer)
        return NULL;
    slicer->lanes = lanes;
    FOR_EACH_LANE(lane, lanes) {
        const TwoLevels *two = &levels[lane];
        double threshold = two->threshold;
        slicer->traces[lane] =
            (Trace){.levels = *two,
                    .falls_at = threshold - HYSTERESIS * fmax(0, threshold - two->low),
                    .rises_at = threshold + HYSTERESIS * fmax(0, two->high - threshold),
                    .first_crossing = NOT_CROSSED};
        if (two->swings)
            slicer->swinging |= lane_bit(lane);
        else if (two->samples && two->low <= threshold)
            slicer->given.levels.low |= lane_bit(lane);
    }
    slicer->unseen = slicer->swinging;
    return slicer;
}

static void enqueue(Slicer *slicer, Change change) {
    if (change.time <= slicer->given.time)
        change.time = slicer->given.time + 1;
    size_t at = slicer->waiting++;
    for (; at && slicer->queue[at - 1].time > change.time; at--)
        slicer->queue[at] = slicer->queue[at - 1];
    slicer->queue[at] = change;
}

static bool is_settled(const TwoLevels *levels, double volts) {
    double within = SETTLED_WITHIN * (levels->high - levels->low);
    return volts <= levels->low + within || volts >= levels->high - within;
}

/* A jump from level to level tells nothing of when it came, and noise must not put two such in an
 * order. In a file of changes, which is not evenly spaced, it came at the new row. */
static lcd1621_time crossing_of(const Trace *trace, lcd1621_time time, double volts) {
    const TwoLevels *levels = &trace->levels;
    lcd1621_time step = time - trace->time;
    if (is_settled(levels, trace->volts) && is_settled(levels, volts))
        return levels->period ? trace->time + step / 2 : time;
    double share = (levels->threshold - trace->volts) / (volts - trace->volts);
    double grain = pow(10, floor(log10(fmax(1, (double)step / FINEST_SHARE))));
    return trace->time + llround(fmin(round(share * (double)step / grain) * grain, (double)step));
}

static void take_volts(Slicer *slicer, size_t lane, lcd1621_time time, double volts) {
    Trace *trace = &slicer->traces[lane];
    double threshold = trace->levels.threshold;
    volts =
        fmax(trace->levels.least, fmin(volts, trace->levels.most)); /* if it is off the screen */
    if (!slicer->has_begun) {
        slicer->unseen &= ~lane_bit(lane);
        trace->is_high = volts > threshold;
        levels_copy(&slicer->given.levels, &(Levels){.low = trace->is_high ? 0 : UINT64_MAX},
                    lane_bit(lane));
    } else if ((volts > threshold) != (trace->volts > threshold)) {
        trace->last_crossing = crossing_of(trace, time, volts);
        if (trace->first_crossing == NOT_CROSSED)
            trace->first_crossing = trace->last_crossing;
    }
    trace->time = time;
    trace->volts = volts;
    if (trace->first_crossing == NOT_CROSSED ||
        (volts > trace->falls_at && volts <= trace->rises_at))
        return;
    if ((volts > threshold) != trace->is_high) {
        trace->is_high = !trace->is_high;
        lcd1621_time crossing =
            trace->first_crossing + (trace->last_crossing - trace->first_crossing) / 2;
        enqueue(slicer,
                (Change){crossing, lane_bit(lane), {.low = trace->is_high ? 0 : UINT64_MAX}});
    }
    trace->first_crossing = NOT_CROSSED;
}

/* A trace that lingers at the threshold holds the others up only until the queue is full. */
static bool give_before(Slicer *slicer, lcd1621_time time, SampleSink *sink, void *self) {
    size_t done = 0;
    bool goes_on = true;
    while (goes_on && done < slicer->waiting &&
           (slicer->queue[done].time < time || slicer->waiting - done >= QUEUE_SIZE)) {
        slicer->given.time = slicer->queue[done].time;
        for (; done < slicer->waiting && slicer->queue[done].time == slicer->given.time; done++)
            levels_copy(&slicer->given.levels, &slicer->queue[done].levels,
                        slicer->queue[done].lanes);
        goes_on = sink(self, &slicer->given);
    }
    slicer->waiting -= done;
    if (done)
        memmove(slicer->queue, slicer->queue + done, slicer->waiting * sizeof *slicer->queue);
    return goes_on;
}

bool slicer_take(Slicer *slicer, const Sample *row, const double *volts, SampleSink *sink,
                 void *self) {
    lcd1621_time sure_before = row->time;
    FOR_EACH_LANE(lane, slicer->swinging) {
        const Trace *trace = &slicer->traces[lane];
        if (!isnan(volts[lane]))
            take_volts(slicer, lane, row->time, volts[lane]);
        lcd1621_time unsure =
            trace->first_crossing == NOT_CROSSED ? trace->time : trace->first_crossing;
        sure_before = unsure < sure_before ? unsure : sure_before;
    }
    bool has_changed = levels_differing(&slicer->row, &row->levels) & ~slicer->lanes;
    slicer->row = row->levels;
    if (slicer->unseen)
        return true;
    if (!slicer->has_begun) {
        slicer->has_begun = true;
        slicer->given.time = row->time;
        levels_copy(&slicer->given.levels, &row->levels, ~slicer->lanes);
        return sink(self, &slicer->given);
    }
    if (has_changed)
        enqueue(slicer, (Change){row->time, ~slicer->lanes, row->levels});
    return give_before(slicer, sure_before, sink, self);
}

void slicer_end(Slicer *slicer, SampleSink *sink, void *self) {
    give_before(slicer, INT64_MAX, sink, self);
}
