#include "wire.h"

#include <inttypes.h>
#include <string.h>

void wire_set(Wire *wire, bool cs, bool wr, bool data, uint64_t then_us) {
    bool changes = cs != wire->cs || wr != wire->wr || data != wire->data;
    wire->cs = cs;
    wire->wr = wr;
    wire->data = data;
    if (wire->is_recording && (changes || !wire->has_rows)) {
        fprintf(wire->out, "%s%" PRIu64 ".%06" PRIu64 ",%d,%d,%d\n",
                wire->has_rows ? "" : "Time [s],CS,WR,DATA\n", wire->us / 1000000,
                wire->us % 1000000, cs, wr, data);
        wire->has_rows = true;
    }
    wire->us += then_us;
}

void wire_add(Wire *wire, unsigned value, unsigned width) {
    while (width--)
        wire->bits[wire->count++] = value >> width & 1;
}

static void pad(Wire *wire) {
    size_t padding = (8 - wire->count % 8) % 8;
    if (wire->plant == PADDING_IN_FRONT) {
        memmove(wire->bits + padding, wire->bits, wire->count);
        memset(wire->bits, 0, padding);
    } else {
        memset(wire->bits + wire->count, 0, padding);
    }
    wire->count += padding;
}

static void send_bit(Wire *wire, size_t index) {
    bool bit = wire->bits[index];
    unsigned half = wire->half_us;
    if (wire->plant == DATA_LATE) {
        wire_set(wire, false, false, wire->data, half);
        wire_set(wire, false, true, wire->data, 1);
        wire_set(wire, false, true, bit, half);
    } else if (wire->plant == WRONG_EDGE) {
        wire_set(wire, false, true, bit, 1);
        wire_set(wire, false, false, bit, half);
        wire_set(wire, false, true, index + 1 < wire->count ? wire->bits[index + 1] : bit, half);
    } else {
        wire_set(wire, false, false, bit, half);
        wire_set(wire, false, true, bit, half);
    }
    wire->is_recording |= ++wire->clocks == wire->record_from_clock;
}

void wire_send(Wire *wire) {
    if (wire->is_spi)
        pad(wire);
    wire_set(wire, wire->cs, wire->wr, wire->data, 2);
    wire_set(wire, false, wire->wr, wire->data, wire->half_us);
    for (size_t i = 0; i < wire->count; i++)
        send_bit(wire, i);
    wire->count = 0;
    wire_set(wire, false, !wire->clock_idles_low, wire->data, wire->half_us);
    if (!wire->keeps_cs_low)
        wire_set(wire, true, wire->wr, wire->data, 3 * (uint64_t)wire->half_us);
}
