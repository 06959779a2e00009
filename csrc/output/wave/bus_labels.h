/* The decoded transfer, as labels that span the clocks they stand for, like a datasheet's. */
#ifndef WAVE_BUS_LABELS_H
#define WAVE_BUS_LABELS_H

#include "bench/bench.h"
#include "output/wave/trace.h"

typedef struct {
    char text[48];
} FieldLabel;

/* Of the event that ends a field: "101 WRITE", "address 4", "LCD ON (0x03)", "write 4: D". */
FieldLabel field_label(const lcd1621_part *part, const BusEvent *event);

typedef struct {
    Trace *trace;
    const Bench *bench;
    SignalId bit, field, transfer;           /* labels */
    SignalId mode, address, nibble, command; /* the latest of each, from when it is whole */
    const BriefText *bit_names; /* of the field that /WR is filling, by the bits left after each */
    unsigned bits_left, read_bits;
    BriefText nibbles[2][1 << 6][1 << 4]; /* labels by read or not, address and value, once met */
    bool is_selected, is_writing_field, is_reading_field;
} BusLabels;

void bus_labels_declare(BusLabels *labels, Trace *trace, const char *scope, const Bench *bench);

/* For bus_labels_pin. */
void bus_labels_start_bit(BusLabels *labels);
void bus_labels_name_bit(BusLabels *labels);

static inline void bus_labels_pin(BusLabels *labels, const PinEvent *event) {
    if (event->pin != LCD1621_WR || !labels->is_selected)
        return;
    if (event->fell)
        bus_labels_start_bit(labels);
    else if (event->rose)
        bus_labels_name_bit(labels);
}

void bus_labels_event(BusLabels *labels, const BusEvent *event);

/* At the end of the run: labels a transfer that is still under way. */
void bus_labels_finish(BusLabels *labels);

#endif
