/* Reads a capture line by line while it is still being made: a table of levels, or a VCD. The
 * readers of capture/ need the whole file, as they go through it several times. */
#ifndef LIVE_LIVE_READER_H
#define LIVE_LIVE_READER_H

#include "source/capture/capture.h"

enum { LIVE_CHANNELS = 64, LIVE_NAME_SIZE = 64, LIVE_CODE_SIZE = 16 };

typedef struct {
    lcd1621_time time;
    uint64_t low; /* a bit for each channel */
} LiveSample;

/* Gets the first levels, and then each change. */
typedef bool LiveSink(void *self, const LiveSample *sample, Failure *failure);

/* Set the first three, and zero the rest. */
typedef struct {
    const CaptureHints *hints;
    LiveSink *sink;
    void *self;

    size_t channel_count;
    char names[LIVE_CHANNELS][LIVE_NAME_SIZE];
    LiveSample latest; /* its time goes on while no level changes */

    enum { LIVE_UNKNOWN, LIVE_TABLE_HEAD, LIVE_TABLE, LIVE_VCD_HEAD, LIVE_VCD } form;
    bool has_time, has_given;
    uint64_t given; /* the levels that the sink last got */
    Stamp origin;

    /* A table. */
    char delimiter;
    bool has_time_column, counts_samples;
    int time_unit;
    double sample_hz;
    uint64_t rows;
    uint64_t ignored; /* a bit for each column that holds no levels */

    /* A VCD. */
    char codes[LIVE_CHANNELS][LIVE_CODE_SIZE];
    char command[256]; /* the words since a $keyword */
    bool skips_word;
    uint64_t tick_fs;
} LiveReader;

/* The line has no line end, and is changed. The failure has no place in it yet. */
bool live_take_line(LiveReader *reader, char *line, Failure *failure);

/* A VCD's changes wait for the next timestamp. This gives them to the sink now. */
bool live_flush(LiveReader *reader, Failure *failure);

/* ---- For the two forms ---- */

bool live_set_time(LiveReader *reader, Stamp stamp, Failure *failure);
bool live_add_channel(LiveReader *reader, const char *name, Failure *failure);
bool live_take_row(LiveReader *reader, char *line, Failure *failure);
bool live_take_vcd_line(LiveReader *reader, char *line, Failure *failure);

#endif
