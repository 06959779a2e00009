#include "output/wave/trace.h"

#include <assert.h>
#include <stdio.h>

_Static_assert(TRACE_RING % TRACE_BATCH == 0, "no batch may wrap");
_Static_assert(sizeof(HexText) == sizeof(Text), "trace_is_news compares both alike");

Trace *trace_open(TraceSink sink, lcd1621_time from, lcd1621_time to) {
    Trace *trace = sink.self ? calloc(1, sizeof *trace) : NULL;
    if (!trace) {
        if (sink.self)
            sink.close(sink.self);
        return NULL;
    }
    trace->sink = sink;
    trace->next = trace->ring;
    trace->batch_end = trace->ring + TRACE_BATCH;
    trace_set_window(trace, from, to);
    return trace;
}

void trace_set_window(Trace *trace, lcd1621_time from, lcd1621_time to) {
    trace->from = from;
    trace->to = to;
}

void trace_pack_texts(Trace *trace) {
    trace->packs_texts = true;
}

SignalId trace_declare(Trace *trace, const Signal *signal) {
    enum { PACKED_CHARACTERS = 64 };
    bool is_text = signal->kind == SIGNAL_TEXT;
    assert(trace->count < TRACE_MOST_SIGNALS); /* no input adds signals of its own */
    trace->signals[trace->count] = *signal;
    if (is_text)
        trace->signals[trace->count].width = trace->packs_texts ? 8 * PACKED_CHARACTERS : 0;
    TraceTrack *track = &trace->tracks[trace->count];
    track->latest_time = -1;
    track->holds = !is_text ? HOLDS_NUMBER : signal->is_hex ? HOLDS_HEX : HOLDS_TEXT;
    if (signal->kind == SIGNAL_WIRE)
        track->value.number = 'x';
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

/* Before the window, only the last value of each signal matters. */
static void keep_value(Trace *trace, const TraceChange *change) {
    TraceTrack *track = &trace->tracks[change->id];
    if (track->holds == HOLDS_TEXT)
        text_clear(&track->value.text);
    track->value = change->value;
}

static void pass_first_timestamp(Trace *trace) {
    trace->has_begun = true;
    trace->reached = trace->reached > trace->from ? trace->reached : trace->from;
    trace->failed = !trace->sink.begin(trace->sink.self, trace->signals, trace->count);
    for (SignalId id = 0; id < trace->count && !trace->failed; id++) {
        TraceTrack *track = &trace->tracks[id];
        if (track->holds == HOLDS_NUMBER)
            track->least = track->most = track->value.number;
        TraceChange change = {trace->reached, track->value, id, false};
        if (track->holds == HOLDS_TEXT)
            track->value.text.brief = (BriefText){0}; /* the change owns it now */
        track->is_due = true;
        trace->sink.take(trace->sink.self, trace->tracks, &change, 1);
        track->is_due = false;
    }
}

bool trace_replace_lengthy(TraceTrack *track, const TraceChange *change) {
    const Text *text = &change->value.text;
    bool is_news = change->starts_label || !text_is_lengthy(text) ||
                   strcmp(text->lengthy, track->value.text.lengthy) != 0;
    free(track->value.text.lengthy);
    track->value.text = *text;
    return is_news;
}

static void pass_oldest(Trace *trace, size_t count) {
    TraceChange *change = &trace->ring[trace->passed % TRACE_RING], *end = change + count;
    trace->passed += count;
    for (; end > change && (end[-1].time > trace->to || trace->failed); end--) {
        if (trace->tracks[end[-1].id].holds == HOLDS_TEXT)
            text_clear(&end[-1].value.text);
    }
    for (; change < end && !trace->has_begun; change++) {
        if (change->time > trace->from && change->time != trace->reached) {
            pass_first_timestamp(trace);
            break;
        }
        trace->reached = change->time;
        keep_value(trace, change);
    }
    if (change < end && !trace->failed) {
        trace->reached = end[-1].time;
        trace->sink.take(trace->sink.self, trace->tracks, change, (size_t)(end - change));
        return;
    }
    for (; change < end; change++)
        keep_value(trace, change); /* so that it is freed */
}

static void empty_ring(Trace *trace) {
    uint64_t all = trace->entered + TRACE_BATCH - (uint64_t)(trace->batch_end - trace->next);
    while (trace->passed < all)
        pass_oldest(trace, all - trace->passed < TRACE_BATCH ? all - trace->passed : TRACE_BATCH);
}

/* ---- Entering it ---- */

void trace_begin_batch(Trace *trace) {
    trace->entered += TRACE_BATCH;
    if (trace->entered - trace->passed == TRACE_RING)
        pass_oldest(trace, TRACE_BATCH);
    trace->next = &trace->ring[trace->entered % TRACE_RING];
    trace->batch_end = trace->next + TRACE_BATCH;
}

static void replace_text(Trace *trace, Text *copy, const char *text) {
    size_t length = strlen(text);
    text_clear(copy);
    if (length < sizeof copy->brief.text) {
        memcpy(copy->brief.text, text, length);
        copy->brief.length = (uint8_t)length;
    } else if ((copy->lengthy = malloc(length + 1))) {
        memcpy(copy->lengthy, text, length + 1);
        copy->brief.length = LENGTHY;
    } else {
        trace->failed = true;
    }
}

void trace_set_hex(Trace *trace, SignalId id, const uint8_t nibbles[HEX_DIGITS]) {
    HexText hex;
    for (size_t i = 0; i < sizeof hex.pairs; i++)
        hex.pairs[i] = (uint8_t)((nibbles[i] & 15) | nibbles[sizeof hex.pairs + i] << 4);
    trace_present_change(trace, id, false)->value.hex = hex;
}

void trace_set_text(Trace *trace, SignalId id, const char *text) {
    replace_text(trace, &trace_present_change(trace, id, true)->value.text, text);
}

void trace_amend(Trace *trace, SignalId id, const char *text) {
    const TraceTrack *track = &trace->tracks[id];
    if (trace->calls < track->amendable_until)
        replace_text(trace, &track->latest->value.text, text);
    else
        trace_set_text(trace, id, text);
}

bool trace_end(Trace *trace, lcd1621_time end) {
    empty_ring(trace);
    if (!trace->failed && !trace->has_begun)
        pass_first_timestamp(trace);
    if (trace->failed)
        return false;
    for (SignalId id = 0; id < trace->count; id++) {
        trace->signals[id].least = trace->tracks[id].least;
        trace->signals[id].most = trace->tracks[id].most;
    }
    return trace->sink.end(trace->sink.self, end < trace->to ? end : trace->to);
}

void trace_close(Trace *trace) {
    if (!trace)
        return;
    trace->failed = true; /* so that what is kept is only freed */
    empty_ring(trace);
    for (SignalId id = 0; id < trace->count; id++) {
        if (trace->tracks[id].holds == HOLDS_TEXT)
            text_clear(&trace->tracks[id].value.text);
    }
    trace->sink.close(trace->sink.self);
    free(trace);
}
