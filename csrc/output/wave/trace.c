#include "output/wave/trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { KEPT_CHANGES = 1 << 14 };

/* Nearly all labels are brief, and need no allocation. A zeroed one is blank. */
typedef struct {
    char *lengthy; /* owned; null if it is brief */
    char brief[16];
} Text;

typedef struct {
    lcd1621_time time;
    union {
        int64_t number;
        Text text;
    };
    SignalId id;
    bool is_text, starts_label;
} Change;

typedef struct {
    uint64_t latest_change; /* for a text: one more than the number of its latest change */
    int64_t number, written_number;
    Text text, written_text;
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

static char *characters_of(Text *text) {
    return text->lengthy ? text->lengthy : text->brief;
}

static void clear_text(Text *text) {
    if (text->lengthy)
        free(text->lengthy);
    *text = (Text){0};
}

/* Brief ones are padded with zeros. */
static bool texts_are_equal(Text *one, Text *other) {
    if (one->lengthy || other->lengthy)
        return strcmp(characters_of(one), characters_of(other)) == 0;
    return memcmp(one->brief, other->brief, sizeof one->brief) == 0;
}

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
    trace->tracks[trace->count] = (Track){.number = signal->kind == SIGNAL_WIRE ? 'x' : 0};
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
    Value value = {.text = characters_of(&track->text)};
    if (is_first || (track->starts_label && *value.text) ||
        !texts_are_equal(&track->text, &track->written_text)) {
        write_time(trace, trace->gathering);
        trace->sink.value(trace->sink.self, id, value);
    }
    clear_text(&track->written_text);
    track->written_text = track->text;
    track->text = (Text){0};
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
    } else if (is_first || track->number != track->written_number) {
        write_time(trace, trace->gathering);
        trace->sink.value(trace->sink.self, id, (Value){.number = track->number});
        track->written_number = track->number;
        widen_range(&trace->signals[id], track->number, is_first);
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
    Change *change = &trace->kept[trace->passed++ % KEPT_CHANGES];
    if (change->time != trace->gathering && change->time <= trace->to && !trace->failed) {
        if (change->time > trace->from)
            write_timestamp(trace);
        trace->gathering = change->time;
    }
    if (change->time > trace->to || trace->failed) {
        if (change->is_text)
            clear_text(&change->text);
        return;
    }
    Track *track = &trace->tracks[change->id];
    if (change->is_text) {
        clear_text(&track->text);
        track->text = change->text;
        track->starts_label |= change->starts_label;
    } else {
        track->number = change->number;
    }
    if (!track->is_touched)
        trace->touched[trace->touched_count++] = change->id;
    track->is_touched = true;
}

/* ---- Entering it ---- */

static Change *take_change(Trace *trace, SignalId id) {
    if (trace->taken - trace->passed == KEPT_CHANGES)
        pass_oldest(trace);
    Change *change = &trace->kept[trace->taken++ % KEPT_CHANGES];
    *change = (Change){.time = trace->now, .text = {0}, .id = id};
    return change;
}

void trace_at(Trace *trace, lcd1621_time time) {
    if (time > trace->now)
        trace->now = time;
}

void trace_set(Trace *trace, SignalId id, int64_t number) {
    take_change(trace, id)->number = number;
}

static void replace_text(Trace *trace, Change *change, const char *text) {
    clear_text(&change->text);
    size_t length = 0;
    for (; text[length] && length < sizeof change->text.brief - 1; length++)
        change->text.brief[length] = text[length];
    if (text[length]) {
        change->text.lengthy = strdup(text);
        trace->failed |= !change->text.lengthy;
    }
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
        clear_text(&trace->tracks[id].text);
        clear_text(&trace->tracks[id].written_text);
    }
    trace->sink.close(trace->sink.self);
    free(trace->signals);
    free(trace->tracks);
    free(trace->touched);
    free(trace);
}
