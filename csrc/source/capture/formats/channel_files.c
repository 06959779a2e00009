#include "source/capture/formats/channel_files.h"

#include <stdlib.h>

void feed_channel_files(Feed *feed, const void *reader, size_t cursor_size,
                        bool (*advance)(Track *track, Feed *feed), Stamp start) {
    Track tracks[MAX_LANES];
    size_t count = 0;
    Levels before = {0};
    for (size_t lane = 0; lane < feed->scan->lanes && !feed->has_failed; lane++) {
        if (feed->scan->channels[lane] == NO_CHANNEL)
            continue;
        Cursor *cursor = calloc(1, cursor_size);
        if (!cursor) {
            (void)feed_fail(feed, 0, "out of memory");
            break;
        }
        cursor->reader = reader;
        cursor->signal = feed->channels->at[feed->scan->channels[lane]].signal;
        tracks[count++] = (Track){advance, cursor, lane_bit(lane), .volts = cursor->volts};
        before.unknown |= lane_bit(lane) & ~feed->analogue_lanes;
    }
    if (!feed->has_failed && feed_lanes(feed, start, &before, 0))
        feed_tracks(feed, tracks, count);
    for (size_t i = 0; i < count; i++) {
        Cursor *cursor = tracks[i].self;
        bytes_close(&cursor->bytes);
        free(cursor->memory);
        free(cursor);
    }
}

bool feed_ran_out(Feed *feed, const Bytes *bytes) {
    if (bytes->is_damaged && !feed->facts.is_cut_short)
        return feed_fail(feed, 0, "the samples%s%s are damaged", bytes->zip ? " in " : "",
                         bytes->entry_name);
    if (!bytes->is_damaged && bytes_miss_a_chunk(bytes))
        return feed_fail(feed, 0, "chunk %u of the samples is missing: %s", bytes->chunk,
                         bytes->entry_name);
    feed_cut_short(feed, 0);
    return false;
}
