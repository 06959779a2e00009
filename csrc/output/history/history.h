/* All that a run did, as tracks, for the HTML report's time cursor. Memory stays flat. */
#ifndef HISTORY_HISTORY_H
#define HISTORY_HISTORY_H

#include "bench/bench.h"
#include "output/history/track.h"

/* Each with the type of its values. */
typedef enum {
    TRACK_BUS,       /* BusLetters */
    TRACK_OUTPUTS,   /* OutputLetters */
    TRACK_LEVELS,    /* GlassLevels */
    TRACK_FRAMES,    /* FrameRms */
    TRACK_FIELDS,    /* BusField, at its start */
    TRACK_TRANSFERS, /* Transfer, at its start */
    TRACK_RAM,       /* LCD1621_SEGS nibbles */
    TRACK_SETTINGS,  /* lcd1621_settings */
    TRACK_PICTURES,  /* the lit dots, laid out like the RAM */
    TRACK_KINDS
} TrackKind;

typedef struct {
    char wires[LCD1621_INPUTS]; /* by lcd1621_pin: '0', '1', or 'x' while both sides drive DATA */
    char chip_drives;           /* '0' or '1' */
} BusLetters;

typedef struct {
    char irq_n, bz, bz_n;
} OutputLetters;

typedef struct {
    uint8_t com[LCD1621_COMS], seg[LCD1621_SEGS];
} GlassLevels;

enum { RMS_FULL_SCALE = 10000 };

typedef struct {
    uint16_t is_driven;
    uint16_t dots[LCD1621_SEGS][LCD1621_COMS];
} FrameRms;

typedef struct {
    lcd1621_time length;
    uint64_t transfer;
    uint8_t kind; /* BusEventKind */
    uint8_t address, value;
    bool is_ignored;
} BusField;

typedef struct History History;

/* At time 0. The bench frees it. Null if memory runs out. The chip's pins are kept for a minute
 * after each edge on the bus, and after `from`. */
History *history_attach(Bench *bench, lcd1621_time from);

/* After the finish. */
const Track *history_track(const History *history, TrackKind kind);
bool history_is_whole(const History *history, Failure *failure);

#endif
