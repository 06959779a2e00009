#include "output/wave/bus_labels.h"

#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "parts/commands.h"

#include <string.h>

enum { MODE_BITS = 3, ADDRESS_BITS = 6, COMMAND_BITS = 9, NIBBLE_BITS = 4 };

void bus_labels_declare(BusLabels *labels, Trace *trace, const char *scope, const Bench *bench) {
    *labels = (BusLabels){.trace = trace, .bench = bench};
    labels->bit = trace_declare_as(trace, scope, "bit", SIGNAL_TEXT, 0);
    labels->field = trace_declare_as(trace, scope, "field", SIGNAL_TEXT, 0);
    labels->transfer = trace_declare_as(trace, scope, "transfer", SIGNAL_TEXT, 0);
    labels->mode = trace_declare_as(trace, scope, "mode", SIGNAL_TEXT, 0);
    labels->address = trace_declare_as(trace, scope, "address", SIGNAL_NUMBER, ADDRESS_BITS);
    labels->nibble = trace_declare_as(trace, scope, "nibble", SIGNAL_NUMBER, NIBBLE_BITS);
    labels->command = trace_declare_as(trace, scope, "command", SIGNAL_TEXT, 0);
}

static const BriefText MODE_NAMES[] = {BRIEF_TEXT("ID0"), BRIEF_TEXT("ID1"), BRIEF_TEXT("ID2")};
static const BriefText ADDRESS_NAMES[] = {BRIEF_TEXT("A0"), BRIEF_TEXT("A1"), BRIEF_TEXT("A2"),
                                          BRIEF_TEXT("A3"), BRIEF_TEXT("A4"), BRIEF_TEXT("A5")};
static const BriefText COMMAND_NAMES[] = {BRIEF_TEXT("C0"), BRIEF_TEXT("C1"), BRIEF_TEXT("C2"),
                                          BRIEF_TEXT("C3"), BRIEF_TEXT("C4"), BRIEF_TEXT("C5"),
                                          BRIEF_TEXT("C6"), BRIEF_TEXT("C7"), BRIEF_TEXT("C8")};
static const BriefText NIBBLE_NAMES[] = {BRIEF_TEXT("D3"), BRIEF_TEXT("D2"), BRIEF_TEXT("D1"),
                                         BRIEF_TEXT("D0")};
static const BriefText UNFINISHED = BRIEF_TEXT("unfinished");

/* With no names, /WR takes no more bits. */
static void expect_field(BusLabels *labels, const BriefText *bit_names, unsigned bits) {
    labels->bit_names = bit_names;
    labels->bits_left = bits;
    labels->is_writing_field = false;
}

/* A bit's cell runs from one fall of /WR to the next. It stays blank if /WR does not rise. */
HOT void bus_labels_start_bit(BusLabels *labels) {
    trace_start_label(labels->trace, labels->bit);
    if (!labels->is_writing_field)
        trace_start_label(labels->trace, labels->field);
    labels->is_writing_field = true;
    labels->is_reading_field = false;
}

HOT void bus_labels_name_bit(BusLabels *labels) {
    if (!labels->is_writing_field) /* /RD fell while /WR was low */
        bus_labels_start_bit(labels);
    if (!labels->bit_names) {
        trace_amend(labels->trace, labels->field, "ignored");
        return;
    }
    unsigned left = --labels->bits_left;
    trace_amend_briefly(labels->trace, labels->bit, &labels->bit_names[left]);
    if (labels->bit_names == COMMAND_NAMES && left == 0) /* the command was whole a bit ago */
        expect_field(labels, COMMAND_NAMES, COMMAND_BITS);
    else
        trace_amend_briefly(labels->trace, labels->field, &UNFINISHED);
}

static void begin_transfer(BusLabels *labels) {
    labels->is_selected = true;
    labels->read_bits = 0;
    expect_field(labels, MODE_NAMES, MODE_BITS);
    trace_start_label(labels->trace, labels->transfer);
    trace_set_text(labels->trace, labels->command, ""); /* so that a repeat shows */
    if (bench_host_level(labels->bench, LCD1621_WR) == LCD1621_LOW)
        bus_labels_start_bit(labels);
}

static void end_transfer(BusLabels *labels, const Transfer *transfer) {
    if (labels->is_selected)
        trace_amend(labels->trace, labels->transfer, transfer_text(transfer).text);
    labels->is_selected = labels->is_reading_field = false;
    const SignalId ended[] = {labels->bit, labels->field, labels->transfer, labels->mode};
    for (size_t i = 0; i < COUNT_OF(ended); i++)
        trace_set_text(labels->trace, ended[i], "");
}

static const char *mode_name(const BusEvent *event) {
    if (event->transfer->ignored)
        return "UNKNOWN";
    if (event->value == MODE_COMMAND)
        return "COMMAND";
    return event->value == MODE_READ ? "READ" : "WRITE";
}

static const char *command_name(uint8_t byte) {
    const Command *command = command_of_byte(byte);
    return command ? command->name : "unknown";
}

FieldLabel field_label(const lcd1621_part *part, const BusEvent *event) {
    FieldLabel label = {""};
    uint8_t value = event->value;
    if (event->kind == BUS_MODE) {
        APPEND(label.text, "%d%d%d %s", value >> 2 & 1, value >> 1 & 1, value & 1,
               mode_name(event));
    } else if (event->kind == BUS_ADDRESS) {
        APPEND(label.text, "address %u", event->address);
    } else if (event->kind == BUS_COMMAND) {
        const Command *command = command_of_byte(value);
        bool is_taken = !command || part_takes(part, command);
        APPEND(label.text, "%s (0x%02X)%s", command_name(value), value, is_taken ? "" : " ignored");
    } else {
        APPEND(label.text, "%s %u: %X", event->kind == BUS_READ ? "read" : "write", event->address,
               value);
    }
    return label;
}

static void name_field(BusLabels *labels, const BusEvent *event) {
    trace_amend(labels->trace, labels->field,
                field_label(bench_board(labels->bench)->part, event).text);
}

static void take_mode(BusLabels *labels, const BusEvent *event) {
    if (event->transfer->ignored)
        expect_field(labels, NULL, 0);
    else if (event->value == MODE_COMMAND)
        expect_field(labels, COMMAND_NAMES, COMMAND_BITS);
    else
        expect_field(labels, ADDRESS_NAMES, ADDRESS_BITS);
    name_field(labels, event);
    trace_set_text(labels->trace, labels->mode, mode_name(event));
}

static void take_address(BusLabels *labels, const BusEvent *event) {
    name_field(labels, event);
    trace_set(labels->trace, labels->address, event->address);
    expect_field(labels, event->transfer->mode == MODE_WRITE ? NIBBLE_NAMES : NULL, NIBBLE_BITS);
}

static void take_command(BusLabels *labels, const BusEvent *event) {
    name_field(labels, event);
    trace_set_text(labels->trace, labels->command, command_name(event->value));
}

static void take_nibble(BusLabels *labels, const BusEvent *event) {
    BriefText *label =
        &labels->nibbles[event->kind == BUS_READ][event->address & 63][event->value & 15];
    if (!label->length)
        *label = brief_text(field_label(bench_board(labels->bench)->part, event).text);
    trace_amend_briefly(labels->trace, labels->field, label);
    trace_set(labels->trace, labels->address, event->address);
    trace_set(labels->trace, labels->nibble, event->value);
    labels->read_bits = 0;
    labels->is_reading_field = false;
}

static void take_read_bit(BusLabels *labels) {
    trace_set_text(labels->trace, labels->bit,
                   NIBBLE_NAMES[NIBBLE_BITS - 1 - labels->read_bits++ % NIBBLE_BITS].text);
    if (!labels->is_reading_field) {
        trace_start_label(labels->trace, labels->field);
        trace_amend_briefly(labels->trace, labels->field, &UNFINISHED);
    }
    labels->is_reading_field = true;
    labels->is_writing_field = false;
}

void bus_labels_event(BusLabels *labels, const BusEvent *event) {
    if (!labels->is_selected && event->kind != BUS_BEGIN)
        return;
    switch (event->kind) {
    case BUS_BEGIN:
        begin_transfer(labels);
        break;
    case BUS_MODE:
        take_mode(labels, event);
        break;
    case BUS_ADDRESS:
        take_address(labels, event);
        break;
    case BUS_COMMAND:
        take_command(labels, event);
        break;
    case BUS_WRITE:
        take_nibble(labels, event);
        expect_field(labels, NIBBLE_NAMES, NIBBLE_BITS);
        break;
    case BUS_READ_BIT:
        take_read_bit(labels);
        break;
    case BUS_READ:
        take_nibble(labels, event);
        break;
    case BUS_END:
        end_transfer(labels, event->transfer);
        break;
    }
}

void bus_labels_finish(BusLabels *labels) {
    if (labels->is_selected)
        trace_amend(labels->trace, labels->transfer,
                    transfer_text(bench_transfer(labels->bench)).text);
}
