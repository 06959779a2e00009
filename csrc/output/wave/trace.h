/* Signals and their values over time, on their way to a file or a plot.
 *
 * A trace passes on only what lies in its window, and of one timestamp only the values that
 * remain. It keeps the latest changes back, so that a label can still be amended once it is known
 * what the bits under it meant. */
#ifndef WAVE_TRACE_H
#define WAVE_TRACE_H

#include "base/macros.h"
#include "output/wave/value.h"

typedef enum {
    SIGNAL_WIRE,   /* the number is '0', '1', 'x' or 'z' */
    SIGNAL_NUMBER, /* of 2 to 64 bits */
    SIGNAL_VOLTS,  /* the number is in millionths: of a volt, or of a microampere */
    SIGNAL_TEXT,
} SignalKind;

typedef struct {
    char scope[128]; /* with dots; the signals of a scope are declared together */
    char name[64];
    SignalKind kind;
    bool is_hex;             /* a text that is set by trace_set_hex, and is never blank */
    unsigned width, low_bit; /* of a number, or of a packed text */
    int64_t least, most;     /* of the numbers passed on, once the trace has ended */
} Signal;

/* As Verilog holds a string: 8 bits for each character, the last in the lowest. */
static inline bool is_packed_text(const Signal *signal) {
    return signal->kind == SIGNAL_TEXT && signal->width > 0;
}

typedef unsigned SignalId; /* counts from 0, in the order of declaration */

typedef struct {
    lcd1621_time time;
    Value value;
    SignalId id;
    bool starts_label; /* of a text */
} TraceChange;

typedef struct {
    lcd1621_time latest_time; /* -1 before the first change */
    TraceChange *latest;
    uint64_t amendable_until; /* a count of calls */

    /* Of the changes that have left the ring. */
    enum { HOLDS_NUMBER, HOLDS_TEXT, HOLDS_HEX } holds;
    bool is_due; /* even with the same value */
    int64_t least, most;
    Value value;
} TraceTrack;

/* trace_is_news, where the last text was lengthy. */
bool trace_replace_lengthy(TraceTrack *track, const TraceChange *change);

/* Whether a change alters its signal. If not, a sink leaves it out, and its time too. */
static ALWAYS_INLINE bool trace_is_news(TraceTrack *tracks, const TraceChange *change) {
    TraceTrack *track = &tracks[change->id];
    const Value *value = &change->value;
    if (track->holds == HOLDS_NUMBER) {
        int64_t number = value->number;
        if (number == track->value.number)
            return track->is_due;
        track->value.number = number;
        if (number < track->least)
            track->least = number;
        if (number > track->most)
            track->most = number;
        return true;
    }
    if (track->holds == HOLDS_TEXT && text_is_lengthy(&track->value.text))
        return trace_replace_lengthy(track, change);
    bool is_news =
        (track->holds == HOLDS_TEXT && change->starts_label && value->text.brief.length) ||
        memcmp(&value->hex, &track->value.hex, sizeof value->hex) != 0 /* as long as a text */ ||
        track->is_due;
    track->value = *value;
    return is_news;
}

/* Takes `begin`, then the changes in order of time, then `end`, whose time may be later. It calls
 * trace_is_news once for each change, in order. The first timestamp has every signal, and none has
 * a signal twice. The signals last until `end`. */
typedef struct {
    void *self; /* null if memory ran out */
    bool (*begin)(void *self, const Signal *signals, size_t count);
    void (*take)(void *self, TraceTrack *tracks, const TraceChange *changes, size_t count);
    bool (*end)(void *self, lcd1621_time time);
    void (*close)(void *self);
} TraceSink;

/* A label can be amended for so many calls that set a value. */
enum { TRACE_AMENDABLE_CALLS = 1 << 14 };

/* A text that is set again at the same time keeps its place, up to a change of each other signal
 * further back. The ring has room for that, and is a whole number of batches. */
enum {
    TRACE_MOST_SIGNALS = 1024, /* over twice as many as any waveform has */
    TRACE_BATCH = 1024,
    TRACE_RING = TRACE_AMENDABLE_CALLS + TRACE_MOST_SIGNALS + TRACE_BATCH,
};

/* Its fields are for trace.c, and for the functions below that each pin edge calls. */
typedef struct {
    /* Changes come in at `now`, wait in a ring, and leave it a batch at a time. */
    lcd1621_time now;
    TraceChange *next, *batch_end;
    uint64_t calls;
    uint64_t entered, passed; /* changes; the first leaves out the batch that is being filled */

    TraceSink sink;
    lcd1621_time from, to;
    lcd1621_time reached; /* by the changes that have left the ring, up to `to` */
    bool failed, packs_texts, has_begun;

    size_t count;
    TraceTrack tracks[TRACE_MOST_SIGNALS];
    Signal signals[TRACE_MOST_SIGNALS];
    TraceChange ring[TRACE_RING];
} Trace;

/* Takes over the sink. Null if memory runs out; later shortages show in trace_end. */
Trace *trace_open(TraceSink sink, lcd1621_time from, lcd1621_time to);

/* Moves the window, while it has not been reached. */
void trace_set_window(Trace *trace, lcd1621_time from, lcd1621_time to);

/* The texts that are declared from now on are packed, for a VCD with no strings. */
void trace_pack_texts(Trace *trace);

/* All are declared before the first value is set. Each starts as 'x', 0 or blank. */
SignalId trace_declare(Trace *trace, const Signal *signal);
SignalId trace_declare_as(Trace *trace, const char *scope, const char *name, SignalKind kind,
                          unsigned width);

/* Null past the last. */
const Signal *trace_signal(const Trace *trace, SignalId id);

/* The time of the values that follow. An earlier time than the present one is taken as that. */
static inline void trace_at(Trace *trace, lcd1621_time time) {
    if (time > trace->now)
        trace->now = time;
}

void trace_begin_batch(Trace *trace);

/* The signal's change at the present time, to be filled in. A new one has a blank text. */
static inline TraceChange *trace_present_change(Trace *trace, SignalId id, bool is_text) {
    TraceTrack *track = &trace->tracks[id];
    trace->calls++;
    if (is_text)
        track->amendable_until = trace->calls + TRACE_AMENDABLE_CALLS;
    if (track->latest_time == trace->now)
        return track->latest;
    if (trace->next == trace->batch_end)
        trace_begin_batch(trace);
    TraceChange *change = track->latest = trace->next++;
    change->time = track->latest_time = trace->now;
    change->id = id;
    if (is_text) {
        change->value.text.brief = (BriefText){0};
        change->starts_label = false;
    }
    return change;
}

static inline void trace_set(Trace *trace, SignalId id, int64_t number) {
    trace_present_change(trace, id, false)->value.number = number;
}

void trace_set_hex(Trace *trace, SignalId id, const uint8_t nibbles[HEX_DIGITS]);
void trace_set_text(Trace *trace, SignalId id, const char *text);

/* Starts a blank label, which stays apart from an equal one before it. */
static inline void trace_start_label(Trace *trace, SignalId id) {
    TraceChange *change = trace_present_change(trace, id, true);
    change->starts_label = true;
    text_clear(&change->value.text);
}

/* Replaces the signal's latest text from when it began; from now, if that is too long ago. */
void trace_amend(Trace *trace, SignalId id, const char *text);

static inline void trace_amend_briefly(Trace *trace, SignalId id, const BriefText *text) {
    TraceTrack *track = &trace->tracks[id];
    if (trace->calls < track->amendable_until && !text_is_lengthy(&track->latest->value.text))
        track->latest->value.text.brief = *text;
    else
        trace_amend(trace, id, text->text);
}

/* Passes on the rest, up to `end` or the window's end. False if memory ran out at any time. */
bool trace_end(Trace *trace, lcd1621_time end);

void trace_close(Trace *trace); /* takes null */

#endif
