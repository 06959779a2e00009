/* For files that hold each channel apart: merges their changes into rows, in the order of time. */
#ifndef CAPTURE_TRACKS_H
#define CAPTURE_TRACKS_H

#include "source/capture/feed.h"

typedef struct Track Track;

struct Track {
    /* Reads the next change into the fields below. False at the end, or after feed_fail. */
    bool (*advance)(Track *track, Feed *feed);
    void *self;
    uint64_t lanes;

    Stamp time;
    Levels levels;
    double *volts; /* by lane; for its analogue lanes */
    uint64_t line;
};

/* A track's lanes are x before its first change. */
void feed_tracks(Feed *feed, Track *tracks, size_t count);

#endif
