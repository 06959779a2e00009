#include "output/wave/trace.h"

#include "base/macros.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A label can be amended for so many changes. They leave the ring a batch at a time. */
enum { KEPT_CHANGES = 1 << 14, BATCH = 256, RING = KEPT_CHANGES + BATCH };

/* Nearly all labels are brief, and need no allocation. A zeroed one is blank. */
typedef union {
    BriefText brief;
    char *lengthy; /* owned, if the length is LENGTHY */
} Text;

enum { LENGTHY = UINT8_MAX };

typedef enum { SETS_NUMBER, SETS_TEXT, STARTS_LABEL } Effect;

typedef struct {
    lcd1621_time time;
    union {
        int64_t number;
        Text text;
    };
    SignalId id;
    Effect effect;
} Change;

typedef struct {
    int64_t number, written_number;
    Text text, written_text;
    Change *latest_change;
    uint64_t amendable_until; /* a count of changes taken */
    bool is_text, is_touched, starts_label;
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
    Change *next;

    /* Those that leave the ring are gathered until their timestamp is whole. */
    lcd1621_time gathering, written_time;
    bool has_begun;
    SignalId *touched;
    size_t touched_count;

    Change kept[RING];
};

static bool is_lengthy(const Text *text) {
    return text->brief.length == LENGTHY;
}

static Value value_of(Text *text) {
    if (is_lengthy(text))
        return (Value){(int64_t)strlen(text->lengthy), text->lengthy};
    return (Value){text->brief.length, text->brief.text};
}

static void free_text(Text *text) {
    if (is_lengthy(text))
        free(text->lengthy);
}

static bool texts_are_equal(const Text *one, const Text *other) {
    if (is_lengthy(one) && is_lengthy(other))
        return strcmp(one->lengthy, other->lengthy) == 0;
    return memcmp(&one->brief, &other->brief, sizeof one->brief) == 0;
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
    trace->next = trace->kept;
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
    trace->tracks[trace->count] = (Track){.number = signal->kind == SIGNAL_WIRE ? 'x' : 0,
                                          .is_text = signal->kind == SIGNAL_TEXT};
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

static ALWAYS_INLINE void write_time(Trace *trace, lcd1621_time time) {
    if (time == trace->written_time)
        return;
    trace->written_time = time;
    trace->sink.time(trace->sink.self, time);
}

static ALWAYS_INLINE void write_text(Trace *trace, Track *track, SignalId id, bool is_first) {
    if (is_first || (track->starts_label && track->text.brief.length) ||
        !texts_are_equal(&track->text, &track->written_text)) {
        write_time(trace, trace->gathering);
        trace->sink.value(trace->sink.self, id, value_of(&track->text));
    }
    free_text(&track->written_text);
    track->written_text = track->text;
    track->text = (Text){0};
    track->starts_label = false;
}

static ALWAYS_INLINE void write_track(Trace *trace, SignalId id, bool is_first) {
    Track *track = &trace->tracks[id];
    track->is_touched = false;
    if (track->is_text) {
        write_text(trace, track, id, is_first);
    } else if (is_first || track->number != track->written_number) {
        int64_t number = track->written_number = track->number;
        Signal *signal = &trace->signals[id];
        if (is_first || number < signal->least)
            signal->least = number;
        if (is_first || number > signal->most)
            signal->most = number;
        write_time(trace, trace->gathering);
        trace->sink.value(trace->sink.self, id, (Value){.number = number});
    }
}

static void write_first_timestamp(Trace *trace) {
    trace->has_begun = true;
    trace->gathering = trace->gathering > trace->from ? trace->gathering : trace->from;
    trace->failed = !trace->sink.begin(trace->sink.self, trace->signals, trace->count);
    for (SignalId id = 0; id < trace->count && !trace->failed; id++)
        write_track(trace, id, true);
}

static ALWAYS_INLINE void write_timestamp(Trace *trace) {
    const SignalId *end = trace->touched + trace->touched_count;
    trace->touched_count = 0;
    if (!trace->has_begun) {
        write_first_timestamp(trace);
        return;
    }
    for (const SignalId *id = trace->touched; id < end; id++)
        write_track(trace, *id, false);
}

static ALWAYS_INLINE void gather(Trace *trace, const Change *change) {
    Track *track = &trace->tracks[change->id];
    if (change->effect == SETS_NUMBER) {
        track->number = change->number;
    } else {
        free_text(&track->text);
        track->text = change->text;
        track->starts_label |= change->effect == STARTS_LABEL;
    }
    if (!track->is_touched)
        trace->touched[trace->touched_count++] = change->id;
    track->is_touched = true;
}

/* Whether changes of that time are wanted. */
static ALWAYS_INLINE bool begin_gathering(Trace *trace, lcd1621_time time) {
    if (time > trace->to || trace->failed)
        return false;
    if (time == trace->gathering)
        return true;
    if (time > trace->from)
        write_timestamp(trace);
    trace->gathering = time;
    return !trace->failed;
}

static HOT void pass_oldest_batch(Trace *trace) {
    uint64_t count = trace->taken - trace->passed < BATCH ? trace->taken - trace->passed : BATCH;
    Change *change = &trace->kept[trace->passed % RING], *end = change + count;
    trace->passed += count;
    while (change < end) {
        lcd1621_time time = change->time;
        if (begin_gathering(trace, time)) {
            do
                gather(trace, change);
            while (++change < end && change->time == time);
        } else {
            if (change->effect != SETS_NUMBER)
                free_text(&change->text);
            change++;
        }
    }
}

/* ---- Entering it ---- */

static OUT_OF_LINE void begin_batch(Trace *trace) {
    if (trace->taken - trace->passed == RING)
        pass_oldest_batch(trace);
    trace->next = &trace->kept[trace->taken % RING];
}

/* There is always room for one, so that nothing is left to do after a call that makes more. */
static inline void take_change(Trace *trace, SignalId id, Effect effect) {
    Change *change = trace->next++;
    change->time = trace->now;
    change->id = id;
    change->effect = effect;
    if (++trace->taken % BATCH == 0)
        begin_batch(trace);
}

HOT void trace_at(Trace *trace, lcd1621_time time) {
    if (time > trace->now)
        trace->now = time;
}

HOT void trace_set(Trace *trace, SignalId id, int64_t number) {
    trace->next->number = number;
    take_change(trace, id, SETS_NUMBER);
}

static void copy_text(Trace *trace, Text *copy, const char *text) {
    size_t length = strlen(text);
    *copy = (Text){0};
    if (length < sizeof copy->brief.text) {
        memcpy(copy->brief.text, text, length);
        copy->brief.length = (uint8_t)length;
    } else if ((copy->lengthy = malloc(length + BRIEF_SIZE))) {
        memcpy(copy->lengthy, text, length + 1);
        copy->brief.length = LENGTHY;
    } else {
        trace->failed = true;
    }
}

/* The text is in the next change already. */
static inline void take_text(Trace *trace, SignalId id, Effect effect) {
    trace->tracks[id].latest_change = trace->next;
    trace->tracks[id].amendable_until = trace->taken + 1 + KEPT_CHANGES;
    take_change(trace, id, effect);
}

void trace_set_text(Trace *trace, SignalId id, const char *text) {
    if (trace->failed)
        return;
    copy_text(trace, &trace->next->text, text);
    take_text(trace, id, SETS_TEXT);
}

HOT void trace_start_label(Trace *trace, SignalId id) {
    if (trace->failed)
        return;
    trace->next->text = (Text){0};
    take_text(trace, id, STARTS_LABEL);
}

/* Null if it is too long ago. */
static Text *amendable_text(Trace *trace, SignalId id) {
    if (trace->failed || trace->taken >= trace->tracks[id].amendable_until)
        return NULL;
    return &trace->tracks[id].latest_change->text;
}

OUT_OF_LINE void trace_amend(Trace *trace, SignalId id, const char *text) {
    Text *latest = amendable_text(trace, id);
    if (latest) {
        free_text(latest);
        copy_text(trace, latest, text);
    } else {
        trace_set_text(trace, id, text);
    }
}

HOT void trace_amend_briefly(Trace *trace, SignalId id, const BriefText *text) {
    Text *latest = amendable_text(trace, id);
    if (latest && !is_lengthy(latest))
        latest->brief = *text;
    else
        trace_amend(trace, id, text->text);
}

bool trace_end(Trace *trace, lcd1621_time end) {
    while (trace->passed < trace->taken)
        pass_oldest_batch(trace);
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
        pass_oldest_batch(trace);
    for (SignalId id = 0; id < trace->count; id++) {
        free_text(&trace->tracks[id].text);
        free_text(&trace->tracks[id].written_text);
    }
    trace->sink.close(trace->sink.self);
    free(trace->signals);
    free(trace->tracks);
    free(trace->touched);
    free(trace);
}
