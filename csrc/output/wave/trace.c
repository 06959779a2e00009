#include "output/wave/trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { KEPT_CHANGES = 1 << 14 };

typedef struct {
    lcd1621_time time;
    Value value; /* owns its text, where null is blank */
    SignalId id;
    bool is_text, starts_label;
} Change;

typedef struct {
    uint64_t latest_change; /* for a text: one more than the number of its latest change */
    Value value, written;   /* each owns its text */
    bool is_touched, starts_label;
} Track;

enum { PACKED_CHARACTERS = 64 };

struct Trace {
    TraceSink sink;
    lcd1621_time from, to;
    bool failed, packs_texts;

    Signal *signals;
    Track *tracks;
    size_t count;

    /* Changes come in at `now`, and wait in a ring. */
    lcd1621_time now;
    uint64_t taken, passed;
    Change kept[KEPT_CHANGES];

    /* Those that leave the ring are gathered until their timestamp is whole. */
    lcd1621_time gathering, written_time;
    bool has_begun;
    SignalId *touched;
    size_t touched_count;
};

Trace *trace_open(TraceSink sink, lcd1621_time from, lcd1621_time to) {
    Trace *trace = sink.self ? calloc(1, sizeof *trace) : NULL;
    if (!trace) {
        if (sink.self)
            sink.close(sink.self);
        return NULL;
    }
    trace->sink = sink;
    trace->written_time = -1;
    trace_set_window(trace, from, to);
    return trace;
}

void trace_set_window(Trace *trace, lcd1621_time from, lcd1621_time to) {
    trace->from = from;
    trace->to = to;
}

static bool make_room(Trace *trace, size_t count) {
    Signal *signals = realloc(trace->signals, count * sizeof *signals);
    trace->signals = signals ? signals : trace->signals;
    Track *tracks = realloc(trace->tracks, count * sizeof *tracks);
    trace->tracks = tracks ? tracks : trace->tracks;
    SignalId *touched = realloc(trace->touched, count * sizeof *touched);
    trace->touched = touched ? touched : trace->touched;
    return signals && tracks && touched;
}

void trace_pack_texts(Trace *trace) {
    trace->packs_texts = true;
}

SignalId trace_declare(Trace *trace, const Signal *signal) {
    trace->failed = trace->failed || !make_room(trace, trace->count + 1);
    if (trace->failed)
        return 0;
    trace->signals[trace->count] = *signal;
    if (signal->kind == SIGNAL_TEXT)
        trace->signals[trace->count].width = trace->packs_texts ? 8 * PACKED_CHARACTERS : 0;
    trace->tracks[trace->count] = (Track){.value.number = signal->kind == SIGNAL_WIRE ? 'x' : 0};
    return (SignalId)trace->count++;
}

SignalId trace_declare_as(Trace *trace, const char *scope, const char *name, SignalKind kind,
                          unsigned width) {
    Signal signal = {.kind = kind, .width = width};
    snprintf(signal.scope, sizeof signal.scope, "%s", scope);
    snprintf(signal.name, sizeof signal.name, "%s", name);
    return trace_declare(trace, &signal);
}

const Signal *trace_signal(const Trace *trace, SignalId id) {
    return id < trace->count ? &trace->signals[id] : NULL;
}

/* ---- Leaving the ring ---- */

static void write_time(Trace *trace, lcd1621_time time) {
    if (time != trace->written_time)
        trace->sink.time(trace->sink.self, time);
    trace->written_time = time;
}

static void write_text(Trace *trace, SignalId id, bool is_first) {
    Track *track = &trace->tracks[id];
    char blank[] = "";
    Value value = {.text = track->value.text ? track->value.text : blank};
    if (is_first || (track->starts_label && *value.text) ||
        strcmp(value.text, track->written.text ? track->written.text : blank) != 0) {
        write_time(trace, trace->gathering);
        trace->sink.value(trace->sink.self, id, value);
    }
    free(track->written.text);
    track->written.text = track->value.text;
    track->value.text = NULL;
    track->starts_label = false;
}

static void widen_range(Signal *signal, int64_t number, bool is_first) {
    if (is_first || number < signal->least)
        signal->least = number;
    if (is_first || number > signal->most)
        signal->most = number;
}

static void write_track(Trace *trace, SignalId id, bool is_first) {
    Track *track = &trace->tracks[id];
    track->is_touched = false;
    if (trace->signals[id].kind == SIGNAL_TEXT) {
        write_text(trace, id, is_first);
    } else if (is_first || track->value.number != track->written.number) {
        write_time(trace, trace->gathering);
        trace->sink.value(trace->sink.self, id, track->value);
        track->written = track->value;
        widen_range(&trace->signals[id], track->value.number, is_first);
    }
}

static void write_timestamp(Trace *trace) {
    if (trace->has_begun) {
        for (size_t i = 0; i < trace->touched_count; i++)
            write_track(trace, trace->touched[i], false);
    } else {
        trace->has_begun = true;
        trace->gathering = trace->gathering > trace->from ? trace->gathering : trace->from;
        trace->failed = !trace->sink.begin(trace->sink.self, trace->signals, trace->count);
        for (SignalId id = 0; id < trace->count && !trace->failed; id++)
            write_track(trace, id, true);
    }
    trace->touched_count = 0;
}

static void pass_oldest(Trace *trace) {
    const Change *change = &trace->kept[trace->passed++ % KEPT_CHANGES];
    if (change->time != trace->gathering && change->time <= trace->to && !trace->failed) {
        if (change->time > trace->from)
            write_timestamp(trace);
        trace->gathering = change->time;
    }
    if (change->time > trace->to || trace->failed) {
        if (change->is_text)
            free(change->value.text);
        return;
    }
    Track *track = &trace->tracks[change->id];
    if (change->is_text) {
        free(track->value.text);
        track->starts_label |= change->starts_label;
    }
    track->value = change->value;
    if (!track->is_touched)
        trace->touched[trace->touched_count++] = change->id;
    track->is_touched = true;
}

/* ---- Entering it ---- */

static Change *take_change(Trace *trace, SignalId id) {
    if (trace->taken - trace->passed == KEPT_CHANGES)
        pass_oldest(trace);
    Change *change = &trace->kept[trace->taken++ % KEPT_CHANGES];
    *change = (Change){.time = trace->now, .id = id};
    return change;
}

void trace_at(Trace *trace, lcd1621_time time) {
    if (time > trace->now)
        trace->now = time;
}

void trace_set(Trace *trace, SignalId id, int64_t number) {
    take_change(trace, id)->value.number = number;
}

static void replace_text(Trace *trace, Change *change, const char *text) {
    free(change->value.text);
    change->value.text = *text ? strdup(text) : NULL;
    trace->failed = trace->failed || (*text && !change->value.text);
}

static void take_text(Trace *trace, SignalId id, const char *text, bool starts_label) {
    if (trace->failed)
        return;
    Change *change = take_change(trace, id);
    change->is_text = true;
    change->starts_label = starts_label;
    replace_text(trace, change, text);
    trace->tracks[id].latest_change = trace->taken;
}

void trace_set_text(Trace *trace, SignalId id, const char *text) {
    take_text(trace, id, text, false);
}

void trace_start_label(Trace *trace, SignalId id) {
    take_text(trace, id, "", true);
}

void trace_amend(Trace *trace, SignalId id, const char *text) {
    uint64_t latest = trace->failed ? 0 : trace->tracks[id].latest_change;
    if (latest > trace->passed)
        replace_text(trace, &trace->kept[(latest - 1) % KEPT_CHANGES], text);
    else
        trace_set_text(trace, id, text);
}

bool trace_end(Trace *trace, lcd1621_time end) {
    while (trace->passed < trace->taken)
        pass_oldest(trace);
    if (!trace->failed)
        write_timestamp(trace);
    if (trace->failed)
        return false;
    end = end < trace->to ? end : trace->to;
    if (end > trace->written_time)
        write_time(trace, end);
    return trace->sink.end(trace->sink.self);
}

void trace_close(Trace *trace) {
    if (!trace)
        return;
    trace->failed = true; /* so that what is kept is only freed */
    while (trace->passed < trace->taken)
        pass_oldest(trace);
    for (SignalId id = 0; id < trace->count; id++) {
        if (trace->signals[id].kind == SIGNAL_TEXT) {
            free(trace->tracks[id].value.text);
            free(trace->tracks[id].written.text);
        }
    }
    trace->sink.close(trace->sink.self);
    free(trace->signals);
    free(trace->tracks);
    free(trace->touched);
    free(trace);
}
