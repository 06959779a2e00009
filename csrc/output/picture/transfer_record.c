#include "output/picture/transfer_record.h"

#include <stdio.h>
#include <stdlib.h>

/* ---- The trace's sink ---- */

static bool begin(void *self, const Signal *signals, size_t count) {
    (void)self, (void)signals, (void)count;
    return true;
}

static void record_change(TransferRecord *record, const TraceChange *given) {
    SignalKind kind = trace_signal(record->trace, given->id)->kind;
    if (record->count == RECORDED_CHANGES) { /* a pin that chatters */
        record->end = record->changes[record->count - 1].time;
        record->is_cut = true;
    } else if (kind != SIGNAL_NUMBER) {
        RecordedChange *change = &record->changes[record->count++];
        *change = (RecordedChange){given->time, given->id, {(char)given->value.number}};
        if (kind == SIGNAL_TEXT)
            snprintf(change->text, sizeof change->text, "%s", text_characters(&given->value.text));
    }
}

static void take(void *self, TraceTrack *tracks, const TraceChange *changes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (trace_is_news(tracks, &changes[i]))
            record_change(self, &changes[i]);
    }
}

static bool end(void *self, lcd1621_time time) {
    (void)self, (void)time;
    return true;
}

static void leave_open(void *self) {
    (void)self;
}

/* ---- Watching ---- */

static void stop_at(TransferRecord *record, lcd1621_time time) {
    record->end = time;
    trace_set_window(record->trace, record->transfer.start - 1, time);
}

static void on_pin(void *self, const PinEvent *event) {
    TransferRecord *record = self;
    if (record->has_ended)
        return;
    const Transfer *transfer = bench_transfer(record->bench);
    if (record->has_begun && !record->is_cut && event->fell && event->pin != LCD1621_DATA &&
        transfer->wr_clocks + transfer->rd_clocks >= RECORDED_CLOCKS) {
        record->is_cut = true;
        stop_at(record, event->time - 1);
    }
    record->last_edge = event->time;
    trace_at(record->trace, event->time);
    bus_pins_set(&record->pins, bus_levels(record->bench));
    bus_labels_pin(&record->labels, event);
}

static void on_bus(void *self, const BusEvent *event) {
    TransferRecord *record = self;
    if (!record->has_begun && event->kind == BUS_BEGIN && event->time >= record->from &&
        event->time <= record->to && --record->transfers_to_come == 0) {
        record->has_begun = true;
        trace_set_window(record->trace, event->time - 1, LCD1621_NEVER);
    }
    if (!record->has_begun || record->has_ended)
        return;
    record->transfer = *event->transfer;
    bus_labels_event(&record->labels, event);
    record->has_ended = event->kind == BUS_END;
    if (record->has_ended && !record->is_cut)
        stop_at(record, event->time);
}

/* The time for which /CS was high ends just before a transfer is known to be the wanted one. */
static void on_span(void *self, const TimedSpan *span) {
    TransferRecord *record = self;
    if (!record->has_begun && span->kind == LIMIT_CS_HIGH) {
        record->spans[0] = *span;
        record->span_count = 1;
    } else if (record->has_begun && !record->has_ended && !record->is_cut &&
               record->span_count < RECORDED_SPANS) {
        record->spans[record->span_count++] = *span;
    }
}

static void close_record(void *self) {
    trace_close(((TransferRecord *)self)->trace);
    free(self);
}

TransferRecord *transfer_record_attach(Bench *bench, lcd1621_time from, lcd1621_time to,
                                       uint64_t nth) {
    TransferRecord *record = calloc(1, sizeof *record);
    TraceSink sink = {record, begin, take, end, leave_open};
    Trace *trace = trace_open(sink, LCD1621_NEVER, LCD1621_NEVER);
    if (!record || !trace) {
        free(record);
        return NULL;
    }
    record->bench = bench;
    record->from = from;
    record->to = to;
    record->transfers_to_come = nth;
    record->trace = trace;
    bus_pins_declare(&record->pins, trace, "", bench_board(bench));
    bus_labels_declare(&record->labels, trace, "", bench);
    bus_pins_set(&record->pins, bus_levels(bench));
    Watcher watcher = {.self = record, .pin = on_pin, .bus = on_bus, .close = close_record};
    if (!bench_watch(bench, &watcher))
        return NULL;
    TimingCheck *timing = timing_check_attach(bench, NULL);
    if (!timing)
        return NULL;
    timing_check_listen(timing, on_span, record);
    return record;
}

bool transfer_record_finish(TransferRecord *record) {
    if (!record->has_begun)
        return false;
    if (!record->has_ended) {
        record->transfer = *bench_transfer(record->bench);
        if (!record->is_cut)
            stop_at(record, record->last_edge);
    }
    return trace_end(record->trace, record->end);
}
