#include "source/capture/gaps.h"

enum { CS = 1 << LCD1621_CS, WR = 1 << LCD1621_WR, DATA = 1 << LCD1621_DATA };

/* An X counts only where the level matters. In a simulation it takes x on all three. */
static bool lacks_data(const Gaps *gaps, const Levels *now) {
    if (!gaps->x_is_no_data)
        return gaps->has_data && (now->unknown & (CS | WR | DATA)) == (CS | WR | DATA);
    bool clocks = gaps->last.low & ~now->low & WR;
    return now->unknown & CS ||
           (now->low & CS &&
            (now->unknown & WR || (now->unknown & DATA && (clocks || gaps->in_gap))));
}

static void end_gap(Gaps *gaps, const Sample *sample, SampleSink *sink, void *self) {
    occurrences_add(&gaps->found, 0, gaps->gap_start);
    gaps->missing += sample->time - gaps->gap_start;
    gaps->awaits_cs = true;
    gaps->cut_transfers += (gaps->last.low | sample->levels.low) & CS ? 1 : 0;
    gaps->last.low &= ~(uint64_t)CS;
    sink(self, &(Sample){gaps->gap_start, gaps->last});
}

void gaps_take(Gaps *gaps, const Sample *sample, SampleSink *sink, void *self) {
    const Levels *now = &sample->levels;
    if (now->unknown && lacks_data(gaps, now)) {
        gaps->gap_start = gaps->in_gap ? gaps->gap_start : sample->time;
        gaps->in_gap = true;
        return;
    }
    if (gaps->in_gap && gaps->has_data)
        end_gap(gaps, sample, sink, self);
    gaps->in_gap = false;
    gaps->awaits_cs &= (now->low & CS) != 0;
    if (gaps->awaits_cs)
        return;
    gaps->has_data |= !(now->unknown & CS);
    gaps->last = *now;
    sink(self, sample);
}
