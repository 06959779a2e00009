#include "source/capture/feed.h"

#include <math.h>
#include <stdlib.h>

/* A capture that starts this soon keeps its own times, so they can be looked up in the analyser. */
enum { KEPT_START_SECONDS = 10 };

void feed_begin(Feed *feed, const Scan *scan, const CaptureInfo *info, Failure *failure) {
    *feed =
        (Feed){.scan = scan, .channels = &info->channels, .name = info->name, .failure = failure};
    feed->deglitcher.shortest = info->hints.deglitch;
    feed->deglitcher.counted_lanes = scan->bus_lanes;
    for (size_t lane = 0; lane < scan->lanes; lane++) {
        feed->volts[lane] = NAN;
        if (scan->channels[lane] == NO_CHANNEL)
            continue;
        const Channel *channel = &info->channels.at[scan->channels[lane]];
        if (channel->is_analogue)
            feed->analogue_lanes |= lane_bit(lane);
        else if (channel->signal < MAX_LANES)
            feed->lanes_of[channel->signal] |= lane_bit(lane);
    }
}

static inline bool give_held(Feed *feed) {
    feed->is_stopped = !feed->scan->sink(feed->scan->self, &feed->held);
    feed->holds_first = false;
    feed->held_edges = 0;
    return !feed->is_stopped;
}

/* Whether a row at the time of the held sample is to be given out apart from it. */
static OUT_OF_LINE bool stands_apart(Feed *feed, uint64_t edges) {
    if (!edges || !feed->held_edges)
        return edges && feed->scan->keeps_rows_apart;
    occurrences_add(&feed->facts.shared_times, feed->line, feed->held.time);
    if (edges & feed->held_edges)
        occurrences_add(&feed->facts.merged_pulses, feed->line, feed->held.time);
    return feed->scan->keeps_rows_apart || (edges & feed->held_edges);
}

static ALWAYS_INLINE bool hold_levels(Feed *feed, lcd1621_time time, Levels levels) {
    levels.low ^= feed->scan->inverted_lanes & ~(levels.floating | levels.unknown);
    uint64_t edges = (levels.low ^ feed->held.levels.low) & feed->scan->bus_lanes;
    if (!feed->has_held) {
        feed->has_held = feed->holds_first = true;
    } else if (time != feed->held.time || stands_apart(feed, edges)) {
        if (!give_held(feed))
            return false;
    }
    feed->held = (Sample){time, levels};
    feed->held_edges |= feed->holds_first ? 0 : edges;
    return true;
}

static bool hold(void *self, const Sample *sample) {
    return hold_levels(self, sample->time, sample->levels);
}

static bool take_levels(void *self, const Sample *sample) {
    Feed *feed = self;
    if (feed->deglitcher.shortest)
        return deglitcher_take(&feed->deglitcher, sample, hold, feed);
    return hold(feed, sample);
}

/* False if it is past the limit. */
static bool time_of(const Feed *feed, Stamp stamp, lcd1621_time *time) {
    int64_t seconds = stamp.seconds - feed->facts.origin.seconds;
    if (seconds >= LCD1621_TIME_LIMIT / LCD1621_S)
        return false;
    *time = seconds * LCD1621_S + stamp.ps - feed->facts.origin.ps;
    return true;
}

static OUT_OF_LINE bool begin_time(Feed *feed, Stamp stamp, uint64_t line) {
    if (llabs(stamp.seconds) >= STAMP_FAR_SECONDS)
        return feed_fail(feed, line, "the time is too large; count from the start of the capture");
    if (stamp.seconds < 0 || stamp.seconds >= KEPT_START_SECONDS)
        feed->facts.origin = stamp;
    time_of(feed, stamp, &feed->facts.start);
    return true;
}

static bool has_stages(const Feed *feed) {
    return feed->volts_sink || feed->slicer || feed->deglitcher.shortest;
}

static OUT_OF_LINE bool pass_through_stages(Feed *feed, lcd1621_time time) {
    Sample sample = {time, feed->row};
    if (feed->volts_sink) {
        feed->is_stopped = !feed->volts_sink(feed->scan->self, time, feed->volts);
        return !feed->is_stopped;
    }
    if (feed->slicer)
        return slicer_take(feed->slicer, &sample, feed->volts, take_levels, feed);
    return take_levels(feed, &sample);
}

HOT bool feed_lanes(Feed *feed, Stamp stamp, const Levels *lanes, uint64_t line) {
    bool is_first = !feed->has_row;
    if (is_first && !begin_time(feed, stamp, line))
        return false;
    if (!is_first && stamp_is_before(stamp, feed->latest))
        return feed_fail(feed, line, "the time goes backwards");
    feed->latest = stamp;
    if (!is_first && !feed->analogue_lanes && !levels_differing(lanes, &feed->row))
        return true;
    feed->has_row = true;
    feed->row = *lanes;
    feed->line = line;

    lcd1621_time time;
    if (!time_of(feed, stamp, &time))
        return feed_fail(feed, line, "the time is past the limit of %d days",
                         (int)(LCD1621_TIME_LIMIT / LCD1621_S / 86400));
    if (has_stages(feed))
        return pass_through_stages(feed, time);
    return hold_levels(feed, time, *lanes);
}

static inline uint64_t lanes_of_bits(const Feed *feed, uint64_t bits) {
    uint64_t lanes = 0;
    FOR_EACH_LANE(bit, bits) {
        lanes |= feed->lanes_of[bit];
    }
    return lanes;
}

bool feed_word(Feed *feed, Stamp stamp, uint64_t low_bits) {
    if (!feed->has_row)
        feed->is_plain = !stamp.seconds && !stamp.ps && !has_stages(feed);
    Levels lanes = {.low = feed->row.low ^ lanes_of_bits(feed, low_bits ^ feed->word_low)};
    feed->word_low = low_bits;
    return feed_lanes(feed, stamp, &lanes, 0);
}

/* All that feed_word would do, once `is_plain`, for words of the first half hour. */
static HOT void feed_early_words(Feed *feed, const SampledWord *words, size_t count,
                                 double period) {
    Sample samples[FEED_BATCH + 1];
    samples[0] = feed->held;
    uint64_t bits = feed->word_low, low = feed->held.levels.low, changed = 0;
    for (size_t i = 0; i < count; i++) {
        changed = lanes_of_bits(feed, words[i].low_bits ^ bits);
        bits = words[i].low_bits;
        low ^= changed;
        samples[i + 1] = (Sample){time_of_early_sample(words[i].index, period), {.low = low}};
    }
    feed->scan->batch_sink(feed->scan->self, samples, count);
    feed->word_low = bits;
    feed->row.low ^= low ^ feed->held.levels.low;
    feed->held = samples[count];
    feed->latest = stamp_of_ps((uint64_t)feed->held.time);
    feed->held_edges = changed & feed->scan->bus_lanes;
    feed->holds_first = false;
}

bool feed_sampled_words(Feed *feed, const SampledWord *words, size_t count, double hz) {
    double period = (double)LCD1621_S / hz;
    bool is_quick = feed->scan->batch_sink && period >= 2; /* else two may round to one time */
    for (const SampledWord *word = words, *end = words + count; word < end; word++) {
        if (feed->is_plain && is_quick && sample_is_early(end[-1].index, period)) {
            feed_early_words(feed, word, (size_t)(end - word), period);
            return true;
        }
        if (!feed_word(feed, stamp_of_sample(word->index, hz), word->low_bits))
            return false;
    }
    return true;
}

void feed_cut_short(Feed *feed, uint64_t line) {
    feed->cuts++;
    feed->facts.is_cut_short = true;
    feed->facts.cut_line = line;
}

bool feed_end(Feed *feed) {
    if (feed->has_failed)
        return false;
    if (!feed->is_stopped && feed->slicer)
        slicer_end(feed->slicer, take_levels, feed);
    if (!feed->is_stopped)
        deglitcher_end(&feed->deglitcher, hold, feed);
    if (!feed->has_row || (!feed->has_held && !feed->volts_sink))
        return feed_fail(feed, 0, "the capture holds no samples");
    if (!feed->is_stopped && feed->has_held)
        give_held(feed);
    if (!time_of(feed, feed->latest, &feed->facts.end))
        feed->facts.end = LCD1621_TIME_LIMIT;
    feed->facts.dropped_pulses = feed->deglitcher.dropped;
    return true;
}

void levels_set(Levels *levels, uint64_t lanes, char value) {
    levels->low &= ~lanes;
    levels->floating &= ~lanes;
    levels->unknown &= ~lanes;
    if (value == '0' || value == 'l' || value == 'L')
        levels->low |= lanes;
    else if (value == 'z' || value == 'Z')
        levels->floating |= lanes;
    else if (value != '1' && value != 'h' && value != 'H')
        levels->unknown |= lanes;
}
