#include "source/capture/inside.h"

#include <stdlib.h>

bool capture_pour(Capture *capture, Feed *feed) {
    if (capture->file.is_cut_short)
        feed_cut_short(feed, 0);
    capture->reader->scan(capture->state, feed);
    return feed_end(feed);
}

static bool fit_slicer(Capture *capture, Feed *feed) {
    TwoLevels levels[MAX_LANES];
    FOR_EACH_LANE(lane, feed->analogue_lanes) {
        if (!capture_levels(capture, feed->scan->channels[lane], &levels[lane], feed->failure))
            return false;
    }
    feed->slicer = slicer_new(feed->analogue_lanes, levels);
    if (!feed->slicer)
        return fail(feed->failure, "out of memory");
    return true;
}

bool capture_scan(Capture *capture, const Scan *scan, ScanFacts *facts, Failure *failure) {
    Feed feed;
    feed_begin(&feed, scan, &capture->info, failure);
    if (feed.analogue_lanes && !fit_slicer(capture, &feed))
        return false;
    bool ok = capture_pour(capture, &feed);
    *facts = feed.facts;
    free(feed.slicer);
    return ok;
}
