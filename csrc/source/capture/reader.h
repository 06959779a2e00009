/* What the reader of each format gives, and what it feeds. */
#ifndef CAPTURE_READER_H
#define CAPTURE_READER_H

#include "source/capture/capture.h"

/* Turns the rows of one pass into the samples of a scan. */
typedef struct {
    const Scan *scan;
    const char *name;
    ScanFacts facts;
    Failure *failure;
    bool has_begun, has_failed, is_stopped;
    Stamp latest;
    Sample held; /* given out once a later time comes */
    bool holds_first;
    uint64_t held_edges;
    uint64_t word_low;            /* for feed_word: of the last one */
    uint64_t lanes_of[MAX_LANES]; /* for feed_word: by bit */
} Feed;

/* Each returns whether to go on. `line` is 0 in a file with no lines. */
bool feed_lanes(Feed *feed, Stamp stamp, const Levels *lanes, uint64_t line);

/* For a file whose channels are the bits of one word: bit n is signal n. */
bool feed_word(Feed *feed, Stamp stamp, const Levels *word, uint64_t line);

void feed_begin(Feed *feed, const Scan *scan, const CaptureInfo *info, Failure *failure);
void feed_cut_short(Feed *feed, uint64_t line);
bool feed_end(Feed *feed);

/* For `return feed_fail(...)`. */
#define feed_fail(feed, ...)                                                                       \
    ((feed)->has_failed = true, fail_at((feed)->failure, (feed)->name, __VA_ARGS__))

/* Sets `lanes` to a VCD value: 0, 1, z, or VHDL's l and h. Any other is unknown. */
void levels_set(Levels *levels, uint64_t lanes, char value);

typedef struct {
    size_t state_size; /* it is given that many zero bytes as `self` */
    bool (*open)(void *self, FILE *stream, const CaptureHints *hints, CaptureInfo *info,
                 Failure *failure);
    void (*scan)(void *self, Feed *feed);
    void (*close)(void *self); /* also after a failed open; may be null */
} Reader;

extern const Reader CSV_READER, VCD_READER, FST_READER, SIGROK_READER;

/* The rate that `text` begins with, such as "5 MHz"; 0 if none. */
double sample_rate_in(const char *text);

#endif
