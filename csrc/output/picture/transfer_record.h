/* The pins and labels of one transfer, kept in memory for its plot. */
#ifndef PICTURE_TRANSFER_RECORD_H
#define PICTURE_TRANSFER_RECORD_H

#include "check/timing.h"
#include "output/wave/bus_labels.h"
#include "output/wave/bus_pins.h"

enum { RECORDED_CLOCKS = 64, RECORDED_CHANGES = 16 * RECORDED_CLOCKS };
enum { RECORDED_SPANS = 9 * RECORDED_CLOCKS };

typedef struct {
    lcd1621_time time;
    SignalId id;
    char text[48]; /* a label, or a wire's letter */
} RecordedChange;

typedef struct {
    Bench *bench;
    lcd1621_time from, to;
    uint64_t transfers_to_come; /* up to and including the one that is wanted */
    Trace *trace;
    BusPins pins;
    BusLabels labels;

    bool has_begun, has_ended, is_cut;
    Transfer transfer;
    lcd1621_time last_edge;
    lcd1621_time end; /* of what is recorded */
    size_t count;
    RecordedChange changes[RECORDED_CHANGES];
    size_t span_count;
    TimedSpan spans[RECORDED_SPANS];
} TransferRecord;

/* Waits for the nth transfer, from 1, that begins in the window. The bench frees it. Null if
 * memory runs out. */
TransferRecord *transfer_record_attach(Bench *bench, lcd1621_time from, lcd1621_time to,
                                       uint64_t nth);

/* After the run, once: fills `changes`. False if there was no such transfer. */
bool transfer_record_finish(TransferRecord *record);

#endif
