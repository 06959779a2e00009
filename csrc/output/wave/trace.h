/* Signals and their values over time, on their way to a file or a plot.
 *
 * A trace passes on only what lies in its window, and of one timestamp only the values that
 * remain. It keeps the latest changes back, so that a label can still be amended once it is known
 * what the bits under it meant. */
#ifndef WAVE_TRACE_H
#define WAVE_TRACE_H

#include "lcd1621/types.h"

#include <stddef.h>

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
    unsigned width, low_bit; /* of a number, or of a packed text */
    int64_t least, most;     /* the trace keeps these, of the numbers that it has passed on */
} Signal;

/* As Verilog holds a string: 8 bits for each character, the last in the lowest. */
static inline bool is_packed_text(const Signal *signal) {
    return signal->kind == SIGNAL_TEXT && signal->width > 0;
}

typedef unsigned SignalId; /* counts from 0, in the order of declaration */

/* Of a text, the number is its length, and it may be read in pieces of BRIEF_SIZE. */
typedef struct {
    int64_t number;
    char *text;
} Value;

enum { BRIEF_SIZE = 16 };

/* A text that is padded with zeros, and so is copied and compared as a whole. */
typedef struct {
    char text[BRIEF_SIZE - 1];
    uint8_t length;
} BriefText;

#define BRIEF_TEXT(literal)                                                                        \
    { literal, sizeof(literal) - 1 }

/* Takes `begin`, then for each timestamp `time` and its values, then `end`. The first timestamp
 * has every signal, and the last may have none. The signals last until `end`. */
typedef struct {
    void *self; /* null if memory ran out */
    bool (*begin)(void *self, const Signal *signals, size_t count);
    void (*time)(void *self, lcd1621_time time);
    void (*value)(void *self, SignalId id, Value value);
    bool (*end)(void *self);
    void (*close)(void *self);
} TraceSink;

typedef struct Trace Trace;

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
void trace_at(Trace *trace, lcd1621_time time);

void trace_set(Trace *trace, SignalId id, int64_t number);
void trace_set_text(Trace *trace, SignalId id, const char *text);

/* Starts a blank label, which stays apart from an equal one before it. */
void trace_start_label(Trace *trace, SignalId id);

/* Replaces the signal's latest text from when it began; from now, if that is too long ago. */
void trace_amend(Trace *trace, SignalId id, const char *text);
void trace_amend_briefly(Trace *trace, SignalId id, const BriefText *text);

/* Passes on the rest, up to `end` or the window's end. False if memory ran out at any time. */
bool trace_end(Trace *trace, lcd1621_time end);

void trace_close(Trace *trace); /* takes null */

#endif
