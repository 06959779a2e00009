/* Turns the rows of one pass of a reader into the samples of a scan. */
#ifndef CAPTURE_FEED_H
#define CAPTURE_FEED_H

#include "source/capture/activity.h"
#include "source/capture/deglitch.h"
#include "source/capture/slicer.h"

typedef struct {
    const Scan *scan;
    const Channels *channels;
    const char *name;
    ScanFacts facts;
    Failure *failure;
    bool has_failed, is_stopped;
    unsigned cuts; /* times that the reader has found its data cut short */

    /* The reader sets these lanes' volts before it feeds a row; NAN where the row has none. */
    uint64_t analogue_lanes;
    double volts[MAX_LANES];

    EdgeTally *tally; /* if there is one, a reader that can gives it every value of every net */

    /* The stages that a row goes through, in order. With a `volts_sink` it goes there alone. */
    VoltsSink *volts_sink;
    Slicer *slicer; /* null with no analogue lanes */
    Deglitcher deglitcher;
    Sample held; /* given out once a later time comes */

    bool has_row, has_held, holds_first;
    bool is_plain; /* words have begun at time 0, and go through no stage but the last */
    Stamp latest;
    Levels row;
    uint64_t line, held_edges;
    uint64_t word_low;            /* for feed_word: of the last one */
    uint64_t lanes_of[MAX_LANES]; /* for feed_word: by bit */
} Feed;

/* Each returns whether to go on. `line` is 0 in a file with no lines. The last row need change
 * nothing: it tells how long the recording is. */
bool feed_lanes(Feed *feed, Stamp stamp, const Levels *lanes, uint64_t line);

/* For a file whose channels are the bits of one word, each 0 or 1: bit n is signal n. */
bool feed_word(Feed *feed, Stamp stamp, uint64_t low_bits);

typedef struct {
    uint64_t index; /* of the sample */
    uint64_t low_bits;
} SampledWord;

enum { FEED_BATCH = 256 };

/* The same, for up to FEED_BATCH samples that each change the word, in order. */
bool feed_sampled_words(Feed *feed, const SampledWord *words, size_t count, double hz);

void feed_begin(Feed *feed, const Scan *scan, const CaptureInfo *info, Failure *failure);
void feed_cut_short(Feed *feed, uint64_t line);
bool feed_end(Feed *feed);

/* For `return feed_fail(...)`. */
#define feed_fail(feed, ...)                                                                       \
    ((feed)->has_failed = true, fail_at((feed)->failure, (feed)->name, __VA_ARGS__))

/* Sets `lanes` to a VCD value: 0, 1, z, or VHDL's l and h. Any other is unknown. */
void levels_set(Levels *levels, uint64_t lanes, char value);

#endif
