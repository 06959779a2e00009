#include "source/capture/formats/tracks.h"

#include <math.h>

static Stamp earliest(const Track *tracks, uint64_t running) {
    Stamp time = tracks[lowest_lane(running)].time;
    FOR_EACH_LANE(i, running) {
        if (stamp_is_before(tracks[i].time, time))
            time = tracks[i].time;
    }
    return time;
}

static void feed_one_track(Feed *feed, Track *track) {
    while (track->advance(track, feed)) {
        FOR_EACH_LANE(lane, feed->analogue_lanes) {
            feed->volts[lane] = track->volts[lane];
        }
        if (!feed_lanes(feed, track->time, &track->levels, track->line))
            return;
    }
}

void feed_tracks(Feed *feed, Track *tracks, size_t count) {
    if (count == 1) {
        feed_one_track(feed, tracks);
        return;
    }
    Levels levels = {0};
    uint64_t running = 0;
    for (size_t i = 0; i < count && !feed->has_failed; i++) {
        levels.unknown |= tracks[i].lanes & ~feed->analogue_lanes;
        if (tracks[i].advance(&tracks[i], feed))
            running |= lane_bit(i);
    }
    const unsigned cuts = feed->cuts;
    while (running && !feed->has_failed) {
        Stamp time = earliest(tracks, running);
        uint64_t due = 0, line = 0;
        FOR_EACH_LANE(i, running) {
            const Track *track = &tracks[i];
            bool is_due = !stamp_is_before(time, track->time);
            FOR_EACH_LANE(lane, track->lanes & feed->analogue_lanes) {
                feed->volts[lane] = is_due ? track->volts[lane] : NAN;
            }
            if (!is_due)
                continue;
            levels_copy(&levels, &track->levels, track->lanes);
            line = track->line;
            due |= lane_bit(i);
        }
        if (!feed_lanes(feed, time, &levels, line))
            return;
        FOR_EACH_LANE(i, due) {
            if (tracks[i].advance(&tracks[i], feed))
                continue;
            if (feed->cuts > cuts) /* the others would go on without it */
                return;
            running &= ~lane_bit(i);
            FOR_EACH_LANE(lane, tracks[i].lanes & feed->analogue_lanes) {
                feed->volts[lane] = NAN;
            }
        }
    }
}
