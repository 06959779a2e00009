#include "source/capture/histogram.h"
#include "source/capture/inside.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Scopes write 9.9e37 for a value that they do not have. */
static const double MOST_VOLTS = 1e6;

/* 5 V through a probe that is wrongly set to x10. */
static const double MOST_LIKELY_VOLTS = 60;

/* For a trace that never swings: above any family's low, and below any's high. */
static const double IDLE_THRESHOLD = 1.2;

static bool is_on_screen(double volts) {
    return fabs(volts) < MOST_VOLTS;
}

static bool scan_raw(Capture *capture, const Scan *scan, VoltsSink *sink, Failure *failure) {
    Feed feed;
    feed_begin(&feed, scan, &capture->info, failure);
    feed.volts_sink = sink;
    return capture_pour(capture, &feed);
}

typedef struct {
    VoltsSink *sink;
    void *self;
    size_t count;
    double volts[MAX_LANES];
    uint64_t seen;
} Holder;

static bool hold_volts(void *self, lcd1621_time time, const double *volts) {
    Holder *holder = self;
    uint64_t fresh = 0;
    for (size_t lane = 0; lane < holder->count; lane++) {
        if (is_on_screen(volts[lane])) {
            holder->volts[lane] = volts[lane];
            fresh |= lane_bit(lane);
        }
    }
    holder->seen |= fresh;
    if (!fresh || (size_t)__builtin_popcountll(holder->seen) < holder->count)
        return true;
    return holder->sink(holder->self, time, holder->volts);
}

static bool check_analogue(const CaptureInfo *info, size_t channel, Failure *failure) {
    if (!info->channels.at[channel].is_analogue)
        return fail_at(failure, info->name, 0, "%.100s holds levels, not volts",
                       channel_name(&info->channels, channel).text);
    return true;
}

bool capture_scan_volts(Capture *capture, const size_t *channels, size_t count, VoltsSink *sink,
                        void *self, Failure *failure) {
    if (count > MAX_LANES)
        return fail(failure, "at most %d traces can be read at once", MAX_LANES);
    Holder holder = {sink, self, .count = count};
    Scan scan = {.lanes = count, .self = &holder};
    for (size_t lane = 0; lane < count; lane++) {
        if (!check_analogue(&capture->info, channels[lane], failure))
            return false;
        scan.channels[lane] = channels[lane];
    }
    return scan_raw(capture, &scan, hold_volts, failure);
}

typedef struct {
    size_t count;
    Histogram of[];
} Histograms;

static bool tally_volts(void *self, lcd1621_time time, const double *volts) {
    Histograms *histograms = self;
    for (size_t lane = 0; lane < histograms->count; lane++) {
        Histogram *histogram = &histograms->of[lane];
        if (!isnan(volts[lane]))
            histogram_add_time(histogram, time);
        if (is_on_screen(volts[lane]))
            histogram_add(histogram, volts[lane]);
        else if (isinf(volts[lane]) && histogram->samples)
            histogram_add(histogram, volts[lane] > 0 ? histogram->most : histogram->least);
    }
    return true;
}

/* A threshold of NAN marks a channel that has not been measured. */
static bool is_measured(const Capture *capture, size_t channel) {
    return !isnan(capture->levels[channel].threshold);
}

/* It costs a pass over the file, so as many other traces as fit are measured with it. */
static bool measure_levels(Capture *capture, size_t first, Failure *failure) {
    const CaptureInfo *info = &capture->info;
    Scan scan = {.spare_lanes = UINT64_MAX};
    for (size_t i = 0; i < info->channels.count && scan.lanes < MAX_LANES; i++) {
        size_t channel = (first + i) % info->channels.count;
        if (info->channels.at[channel].is_analogue && !is_measured(capture, channel))
            scan.channels[scan.lanes++] = channel;
    }
    Histograms *histograms = scan.self =
        calloc(1, sizeof *histograms + scan.lanes * sizeof(Histogram));
    if (!histograms)
        return fail(failure, "out of memory");
    histograms->count = scan.lanes;
    bool ok = scan_raw(capture, &scan, tally_volts, failure);
    for (size_t lane = 0; ok && lane < scan.lanes; lane++) {
        TwoLevels *levels = &capture->levels[scan.channels[lane]];
        *levels = histogram_levels(&histograms->of[lane]);
        levels->is_unscaled =
            info->channels.at[scan.channels[lane]].lacks_unit && levels->high > MOST_LIKELY_VOLTS;
        if (info->hints.has_threshold)
            levels->threshold = info->hints.threshold;
        else if (!levels->swings)
            levels->threshold = IDLE_THRESHOLD;
    }
    free(histograms);
    return ok;
}

bool capture_levels(Capture *capture, size_t channel, TwoLevels *levels, Failure *failure) {
    size_t count = capture->info.channels.count;
    if (!check_analogue(&capture->info, channel, failure))
        return false;
    if (!capture->levels) {
        capture->levels = calloc(count, sizeof *capture->levels);
        if (!capture->levels)
            return fail(failure, "out of memory");
        for (size_t i = 0; i < count; i++)
            capture->levels[i].threshold = NAN;
    }
    if (!is_measured(capture, channel) && !measure_levels(capture, channel, failure))
        return false;
    *levels = capture->levels[channel];
    return true;
}
