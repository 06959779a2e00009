/* A recording of digital channels, in any format that we read. It is streamed, as often as asked.
 */
#ifndef CAPTURE_CAPTURE_H
#define CAPTURE_CAPTURE_H

#include "source/capture/channels.h"
#include "source/capture/stamp.h"

#include <stdio.h>

enum { MAX_LANES = 64, SESSION_LIMIT_GIB = 8, GZIP_LIMIT_GIB = 1 };

/* What the user tells of a file that does not say it itself. All zero is "not said". */
typedef struct {
    double sample_hz;
    bool has_time_unit;
    int time_unit; /* as in TimeStyle */
} CaptureHints;

typedef struct {
    const char *name;   /* of the file, for messages */
    const char *format; /* such as "sigrok session" */
    Channels channels;
    double sample_hz;     /* 0 if it is not stated */
    bool assumed_seconds; /* the time column names no unit */
} CaptureInfo;

typedef struct Capture Capture;

/* Tells the format from the content, and reads the header. Borrows `name` and `stream`, which must
 * be seekable. */
Capture *capture_open(FILE *stream, const char *name, const CaptureHints *hints, Failure *failure);
void capture_close(Capture *capture);

const CaptureInfo *capture_info(const Capture *capture);

/* A bit for each lane. One that is in none of the three is high. */
typedef struct {
    uint64_t low, floating, unknown; /* 0, z, x */
} Levels;

typedef struct {
    lcd1621_time time;
    Levels levels;
} Sample;

/* Gets the first levels, and then each change. Returns whether to go on. */
typedef bool SampleSink(void *self, const Sample *sample);

typedef struct {
    size_t channels[MAX_LANES]; /* by lane; NO_CHANNEL for a lane that stays high */
    size_t lanes;

    /* Rows of one time become one sample, unless one of the `bus_lanes` would lose a pulse. */
    uint64_t bus_lanes;
    bool keeps_rows_apart;

    SampleSink *sink;
    void *self;
} Scan;

typedef struct {
    uint64_t count;
    uint64_t line; /* of the first; 0 in a file with no lines */
    lcd1621_time time;
} Occurrences;

typedef struct {
    Stamp origin; /* the file's time at our time 0 */
    bool is_cut_short;
    uint64_t cut_line;
    Occurrences shared_times;  /* rows with a bus edge at the time of the row before */
    Occurrences merged_pulses; /* those of them that would have lost a pulse */
} ScanFacts;

bool capture_scan(Capture *capture, const Scan *scan, ScanFacts *facts, Failure *failure);

#endif
