#include "source/capture/deglitch.h"

/* Gives out the edges that came no later than `time`, oldest first. */
static bool give_until(Deglitcher *deglitcher, lcd1621_time time, SampleSink *sink, void *self) {
    for (;;) {
        lcd1621_time oldest = time;
        uint64_t due = 0;
        FOR_EACH_LANE(lane, levels_differing(&deglitcher->given, &deglitcher->taken)) {
            if (deglitcher->since[lane] < oldest) {
                oldest = deglitcher->since[lane];
                due = 0;
            }
            if (deglitcher->since[lane] == oldest)
                due |= lane_bit(lane);
        }
        if (!due)
            return true;
        levels_copy(&deglitcher->given, &deglitcher->taken, due);
        if (!sink(self, &(Sample){oldest, deglitcher->given}))
            return false;
    }
}

bool deglitcher_take(Deglitcher *deglitcher, const Sample *sample, SampleSink *sink, void *self) {
    if (!deglitcher->has_begun) {
        deglitcher->has_begun = true;
        deglitcher->given = deglitcher->taken = sample->levels;
        return sink(self, sample);
    }
    if (!give_until(deglitcher, sample->time - deglitcher->shortest, sink, self))
        return false;
    uint64_t on_trial = levels_differing(&deglitcher->given, &deglitcher->taken);
    FOR_EACH_LANE(lane, levels_differing(&deglitcher->taken, &sample->levels)) {
        if (on_trial & deglitcher->counted_lanes & lane_bit(lane))
            occurrences_add(&deglitcher->dropped, 0, deglitcher->since[lane]);
        deglitcher->since[lane] = sample->time;
    }
    deglitcher->taken = sample->levels;
    return true;
}

void deglitcher_end(Deglitcher *deglitcher, SampleSink *sink, void *self) {
    give_until(deglitcher, LCD1621_TIME_LIMIT, sink, self);
}
