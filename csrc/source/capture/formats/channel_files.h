/* For binary formats that hold each channel apart: a track for each lane of a scan. */
#ifndef CAPTURE_CHANNEL_FILES_H
#define CAPTURE_CHANNEL_FILES_H

#include "source/capture/formats/bytes.h"
#include "source/capture/formats/tracks.h"

/* A track's `self`. It starts as all zero but for the first two. */
typedef struct {
    const void *reader;
    uint32_t signal;

    Bytes bytes;
    bool has_begun, has_ended, is_high;
    void *memory; /* freed after the scan */
    double volts[MAX_LANES];
} Cursor;

/* `cursor_size` is that of the reader's own struct, which begins with a Cursor. The file's first
 * row is at `start`, whichever channels are read. */
void feed_channel_files(Feed *feed, const void *reader, size_t cursor_size,
                        bool (*advance)(Track *track, Feed *feed), Stamp start);

/* For `return track_gives(...)`. `level` is '0', '1' or 'x'. */
static inline bool track_gives(Track *track, Stamp time, char level) {
    track->time = time;
    levels_set(&track->levels, track->lanes, level);
    return true;
}

static inline char level_of_cursor(const Cursor *cursor) {
    return cursor->is_high ? '1' : '0';
}

/* For bytes that have run out too soon: tells the feed why, and returns false. */
bool feed_ran_out(Feed *feed, const Bytes *bytes);

#endif
