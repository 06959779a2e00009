#include "source/capture/reader.h"

#include <stdlib.h>

/* A capture that starts this soon keeps its own times, so they can be looked up in the analyser. */
enum { KEPT_START_SECONDS = 10 };

void feed_begin(Feed *feed, const Scan *scan, const CaptureInfo *info, Failure *failure) {
    *feed = (Feed){.scan = scan, .name = info->name, .failure = failure};
    for (size_t lane = 0; lane < scan->lanes; lane++) {
        size_t channel = scan->channels[lane];
        if (channel != NO_CHANNEL && info->channels.at[channel].signal < MAX_LANES)
            feed->lanes_of[info->channels.at[channel].signal] |= UINT64_C(1) << lane;
    }
}

static void count(Occurrences *occurrences, uint64_t line, lcd1621_time time) {
    if (occurrences->count++ == 0) {
        occurrences->line = line;
        occurrences->time = time;
    }
}

static bool give_held(Feed *feed) {
    feed->is_stopped = !feed->scan->sink(feed->scan->self, &feed->held);
    feed->holds_first = false;
    feed->held_edges = 0;
    return !feed->is_stopped;
}

/* Whether a row at the time of the held sample is to be given out apart from it. */
static bool stands_apart(Feed *feed, uint64_t edges, uint64_t line) {
    if (!edges || !feed->held_edges)
        return edges && feed->scan->keeps_rows_apart;
    count(&feed->facts.shared_times, line, feed->held.time);
    if (edges & feed->held_edges)
        count(&feed->facts.merged_pulses, line, feed->held.time);
    return feed->scan->keeps_rows_apart || (edges & feed->held_edges);
}

static inline bool take_row(Feed *feed, Stamp stamp, Levels lanes, uint64_t line) {
    bool is_first = !feed->has_begun;
    if (is_first && llabs(stamp.seconds) >= STAMP_FAR_SECONDS)
        return feed_fail(feed, line, "the time is too large; count from the start of the capture");
    if (is_first && (stamp.seconds < 0 || stamp.seconds >= KEPT_START_SECONDS))
        feed->facts.origin = stamp;
    if (!is_first && stamp_is_before(stamp, feed->latest))
        return feed_fail(feed, line, "the time goes backwards");
    feed->latest = stamp;

    const Levels *held = &feed->held.levels;
    if (!is_first && lanes.low == held->low && lanes.floating == held->floating &&
        lanes.unknown == held->unknown)
        return true;

    int64_t seconds = stamp.seconds - feed->facts.origin.seconds;
    if (seconds >= LCD1621_TIME_LIMIT / LCD1621_S)
        return feed_fail(feed, line, "the time is past the limit of %d days",
                         (int)(LCD1621_TIME_LIMIT / LCD1621_S / 86400));
    lcd1621_time time = seconds * LCD1621_S + stamp.ps - feed->facts.origin.ps;
    uint64_t edges = is_first ? 0 : (lanes.low ^ held->low) & feed->scan->bus_lanes;

    if (is_first)
        feed->has_begun = feed->holds_first = true;
    else if ((time != feed->held.time || stands_apart(feed, edges, line)) && !give_held(feed))
        return false;
    feed->held.time = time;
    feed->held.levels = lanes;
    feed->held_edges |= feed->holds_first ? 0 : edges;
    return true;
}

bool feed_lanes(Feed *feed, Stamp stamp, const Levels *lanes, uint64_t line) {
    return take_row(feed, stamp, *lanes, line);
}

static uint64_t lanes_of_bits(const Feed *feed, uint64_t bits) {
    uint64_t lanes = 0;
    for (; bits; bits &= bits - 1)
        lanes |= feed->lanes_of[__builtin_ctzll(bits)];
    return lanes;
}

bool feed_word(Feed *feed, Stamp stamp, const Levels *word, uint64_t line) {
    Levels lanes = {feed->held.levels.low ^ lanes_of_bits(feed, word->low ^ feed->word_low),
                    lanes_of_bits(feed, word->floating), lanes_of_bits(feed, word->unknown)};
    feed->word_low = word->low;
    return take_row(feed, stamp, lanes, line);
}

void feed_cut_short(Feed *feed, uint64_t line) {
    feed->facts.is_cut_short = true;
    feed->facts.cut_line = line;
}

bool feed_end(Feed *feed) {
    if (feed->has_failed)
        return false;
    if (!feed->has_begun)
        return feed_fail(feed, 0, "the capture holds no samples");
    if (!feed->is_stopped)
        give_held(feed);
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
