#include "source/capture/activity.h"

#include "source/capture/inside.h"

#include <stdlib.h>

typedef struct {
    uint64_t low;
    uint32_t first_channel; /* of its first declaration */
    uint8_t width;          /* 0 if it has no channel */
    bool has_value;
} Net;

struct EdgeTally {
    Net *nets; /* by signal */
    size_t count;
    uint64_t *edges;
};

bool tally_wants(const EdgeTally *tally, size_t signal) {
    return signal < tally->count && tally->nets[signal].width;
}

void tally_take(EdgeTally *tally, size_t signal, uint64_t low) {
    if (!tally_wants(tally, signal))
        return;
    Net *net = &tally->nets[signal];
    FOR_EACH_LANE(bit, net->has_value ? (low ^ net->low) & first_lanes(net->width) : 0) {
        tally->edges[net->first_channel + bit]++;
    }
    net->low = low;
    net->has_value = true;
}

static bool pass_over(void *self, const Sample *sample) {
    (void)self;
    (void)sample;
    return true;
}

static bool count_by_tally(Capture *capture, Activity *activity, Failure *failure) {
    const Channels *channels = &capture->info.channels;
    EdgeTally tally = {.count = 1, .edges = activity->edges};
    for (size_t i = 0; i < channels->count; i++)
        tally.count =
            channels->at[i].signal < tally.count ? tally.count : channels->at[i].signal + 1;
    if (!(tally.nets = calloc(tally.count, sizeof *tally.nets)))
        return fail(failure, "out of memory");
    for (uint32_t i = 0; i < channels->count; i++) {
        Net *net = &tally.nets[channels->at[i].signal];
        if (!net->width)
            net->first_channel = i;
        if (!channels->at[i].is_analogue && i == net->first_channel + channels->at[i].bit)
            net->width++;
    }
    Feed feed;
    const Scan scan = {.sink = pass_over};
    feed_begin(&feed, &scan, &capture->info, failure);
    feed.tally = &tally;
    bool ok = capture_pour(capture, &feed);
    activity->length = feed.facts.end - feed.facts.start;
    for (size_t i = 0; i < channels->count; i++) {
        const Net *net = &tally.nets[channels->at[i].signal];
        if (!channels->at[i].is_analogue && channels->at[i].bit < net->width)
            activity->edges[i] = activity->edges[net->first_channel + channels->at[i].bit];
    }
    free(tally.nets);
    return ok;
}

typedef struct {
    const Scan *scan;
    uint64_t *edges, low;
    bool has_begun;
} Counter;

static bool count_sample(void *self, const Sample *sample) {
    Counter *counter = self;
    FOR_EACH_LANE(lane, counter->has_begun ? counter->low ^ sample->levels.low : 0) {
        counter->edges[counter->scan->channels[lane]]++;
    }
    counter->low = sample->levels.low;
    return counter->has_begun = true;
}

static bool count_by_scans(Capture *capture, bool takes_levels, bool takes_traces,
                           Activity *activity, Failure *failure) {
    enum { MOST_SCANS = 64 };
    const Channels *channels = &capture->info.channels;
    for (size_t next = 0, scans = 0; next < channels->count && scans < MOST_SCANS; scans++) {
        Scan scan = {.bus_lanes = UINT64_MAX, .spare_lanes = UINT64_MAX, .sink = count_sample};
        for (; next < channels->count && scan.lanes < MAX_LANES; next++) {
            if (channels->at[next].is_analogue ? takes_traces : takes_levels)
                scan.channels[scan.lanes++] = next;
        }
        if (!scan.lanes)
            break;
        Counter counter = {&scan, .edges = activity->edges};
        scan.self = &counter;
        ScanFacts facts;
        if (!capture_scan(capture, &scan, &facts, failure))
            return false;
        activity->length = facts.end - facts.start;
    }
    return true;
}

bool capture_activity(Capture *capture, bool takes_traces, Activity *activity, Failure *failure) {
    size_t count = capture->info.channels.count;
    *activity = (Activity){.edges = calloc(count, sizeof *activity->edges)};
    if (!activity->edges)
        return fail(failure, "out of memory");
    bool tallies = capture->reader->can_tally && count > MAX_LANES;
    bool ok = !tallies || count_by_tally(capture, activity, failure);
    if (ok && count_by_scans(capture, !tallies, takes_traces, activity, failure))
        return true;
    free(activity->edges);
    activity->edges = NULL;
    return false;
}
