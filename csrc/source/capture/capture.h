/* A recording of channels, in any format that we read. It is streamed, as often as asked. */
#ifndef CAPTURE_CAPTURE_H
#define CAPTURE_CAPTURE_H

#include "source/capture/channels.h"
#include "source/capture/stamp.h"
#include "source/pins/lanes.h"

#include <stdio.h>

/* What the user tells of a file that does not say it itself. All zero is "not said". */
typedef struct {
    double sample_hz;
    bool has_time_unit;
    int time_unit; /* as in TimeStyle */
    bool has_threshold;
    double threshold;      /* between low and high, for every channel in volts */
    lcd1621_time deglitch; /* shorter pulses are dropped */
    unsigned inverted;     /* a bit for each lcd1621_pin that was probed before an inverter */
    bool takes_start;      /* a transfer that is under way at the first sample began there */
} CaptureHints;

typedef struct {
    const char *name;   /* of the file, for messages */
    const char *format; /* such as "sigrok session" */
    Channels channels;
    double sample_hz;     /* 0 if it is not stated */
    bool assumed_seconds; /* the time column names no unit */
    bool x_is_no_data;    /* as in an analyser's file; a simulator's x is a level */
    CaptureHints hints;
} CaptureInfo;

typedef struct Capture Capture;

/* Tells the format from the content, and reads the header. Borrows `name` and `stream`, which must
 * be seekable. */
Capture *capture_open(FILE *stream, const char *name, const CaptureHints *hints, Failure *failure);

/* Opens a file, "-", or a folder with a file for each channel. Borrows `path`. */
Capture *capture_open_path(const char *path, const CaptureHints *hints, Failure *failure);
void capture_close(Capture *capture);

const CaptureInfo *capture_info(const Capture *capture);

/* A bit for each lane. One that is in none of the three is high. */
typedef struct {
    uint64_t low, floating, unknown; /* 0, z, x */
} Levels;

static inline uint64_t levels_differing(const Levels *one, const Levels *other) {
    return (one->low ^ other->low) | (one->floating ^ other->floating) |
           (one->unknown ^ other->unknown);
}

static inline void levels_copy(Levels *to, const Levels *from, uint64_t lanes) {
    to->low ^= (to->low ^ from->low) & lanes;
    to->floating ^= (to->floating ^ from->floating) & lanes;
    to->unknown ^= (to->unknown ^ from->unknown) & lanes;
}

typedef struct {
    lcd1621_time time;
    Levels levels;
} Sample;

/* Gets the first levels, and then each change. Returns whether to go on. */
typedef bool SampleSink(void *self, const Sample *sample);

/* The same, for several at once. It always goes on. */
typedef void BatchSink(void *self, const Sample *samples, size_t count);

typedef struct {
    size_t channels[MAX_LANES]; /* by lane; NO_CHANNEL for a lane that stays high */
    size_t lanes;

    /* Rows of one time become one sample, unless one of the `bus_lanes` would lose a pulse. */
    uint64_t bus_lanes;
    bool keeps_rows_apart;

    uint64_t inverted_lanes;
    uint64_t spare_lanes; /* may be no pins at all, so a cell that is no level reads as x */

    SampleSink *sink;
    BatchSink *batch_sink; /* if not null, a reader may use either */
    void *self;
} Scan;

typedef struct {
    uint64_t count;
    uint64_t line; /* of the first; 0 in a file with no lines */
    lcd1621_time time;
} Occurrences;

static inline void occurrences_add(Occurrences *occurrences, uint64_t line, lcd1621_time time) {
    if (occurrences->count++ == 0) {
        occurrences->line = line;
        occurrences->time = time;
    }
}

typedef struct {
    Stamp origin;            /* the file's time at our time 0 */
    lcd1621_time start, end; /* of the recording, which may go on long after its last edge */
    bool is_cut_short;
    uint64_t cut_line;
    Occurrences shared_times;   /* rows with a bus edge at the time of the row before */
    Occurrences merged_pulses;  /* those of them that would have lost a pulse */
    Occurrences dropped_pulses; /* on the bus lanes, by the hint `deglitch` */
} ScanFacts;

/* A channel in volts is given as the levels that it crosses to. */
bool capture_scan(Capture *capture, const Scan *scan, ScanFacts *facts, Failure *failure);

#endif
