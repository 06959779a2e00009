#include "bench/decoder.h"

#include "base/macros.h"

static void announce(const Decoder *decoder, BusEventKind kind, lcd1621_time start,
                     lcd1621_time time, uint8_t value) {
    BusEvent event = {kind, time, start, decoder->address, value, decoder->latest};
    NOTIFY(decoder->watchers, bus, &event);
}

static void begin(Decoder *decoder, uint64_t number, lcd1621_time time) {
    decoder->latest = &decoder->recent[number % BENCH_RECENT_TRANSFERS];
    *decoder->latest = (Transfer){number, time, LCD1621_NEVER, .ignored = number == 0};
    decoder->selected = true;
    decoder->skips_bit = false;
    decoder->address = decoder->read_bits = 0;
}

void decoder_init(Decoder *decoder, const Board *board, const Watchers *watchers,
                  BenchTotals *totals) {
    *decoder =
        (Decoder){board->part, watchers, totals, .began_selected = board->starts_low[LCD1621_CS]};
    if (decoder->began_selected)
        begin(decoder, 0, 0);
}

static void keep(uint8_t *items, uint64_t *count, uint8_t item) {
    if (*count < TRANSFER_KEPT_ITEMS)
        items[*count] = item;
    ++*count;
}

static void step_address(Decoder *decoder) {
    decoder->address = (decoder->address + 1) & 63;
}

/* The field that the latest bit belongs to, named by the event that ends it. */
static BusEventKind field_of(const Transfer *transfer) {
    if (transfer->wr_clocks <= 3)
        return BUS_MODE;
    if (transfer->mode == MODE_COMMAND)
        return BUS_COMMAND;
    return transfer->has_address ? BUS_WRITE : BUS_ADDRESS;
}

static const uint8_t FIELD_LENGTH[] = {
    [BUS_MODE] = 3, [BUS_COMMAND] = 8, [BUS_ADDRESS] = 6, [BUS_WRITE] = 4};

static HOT OUT_OF_LINE void end_field(Decoder *decoder, BusEventKind field, uint8_t value,
                                      lcd1621_time time) {
    Transfer *transfer = decoder->latest;
    if (field == BUS_MODE) {
        bool reads = value == MODE_READ && (decoder->part->takes & LCD1621_TAKES_READ);
        transfer->mode = value;
        transfer->ignored = value != MODE_COMMAND && value != MODE_WRITE && !reads;
    } else if (field == BUS_COMMAND) {
        keep(transfer->sent, &transfer->sent_count, value);
        decoder->totals->commands++;
        decoder->skips_bit = true;
    } else if (field == BUS_ADDRESS) {
        transfer->has_address = true;
        transfer->address = decoder->address = value;
    } else {
        value = (uint8_t)((value & 1) << 3 | (value & 2) << 1 | (value & 4) >> 1 | value >> 3);
        keep(transfer->sent, &transfer->sent_count, value);
        decoder->read_bits = 0;
    }
    announce(decoder, field, decoder->field_start, time, value);
    if (field == BUS_WRITE)
        step_address(decoder);
}

static void take_bit(Decoder *decoder, bool bit, lcd1621_time time) {
    Transfer *transfer = decoder->latest;
    if (transfer->wr_clocks < 64)
        transfer->first_bits |= (uint64_t)bit << (63 - transfer->wr_clocks);
    transfer->wr_clocks++;
    bool skipped = decoder->skips_bit;
    decoder->skips_bit = false;
    if (skipped || transfer->ignored || (transfer->mode == MODE_READ && transfer->has_address))
        return;

    if (transfer->field_bits == 0)
        decoder->field_start = time;
    uint8_t value = (uint8_t)(transfer->field_value << 1 | bit);
    BusEventKind field = field_of(transfer);
    if (++transfer->field_bits < FIELD_LENGTH[field]) {
        transfer->field_value = value;
        return;
    }
    transfer->field_bits = transfer->field_value = 0;
    end_field(decoder, field, value, time);
}

static OUT_OF_LINE void give_bit(Decoder *decoder, lcd1621_level chip_data, lcd1621_time time) {
    Transfer *transfer = decoder->latest;
    transfer->rd_clocks++;
    if (!transfer->has_address)
        return;
    if (decoder->read_bits == 0) {
        decoder->read_start = time;
        decoder->read_value = 0;
    }
    bool bit = chip_data != LCD1621_LOW;
    decoder->read_value |= (uint8_t)(bit << decoder->read_bits);
    announce(decoder, BUS_READ_BIT, time, time, bit);
    if (++decoder->read_bits < 4)
        return;
    decoder->read_bits = 0;
    keep(transfer->read, &transfer->read_count, decoder->read_value);
    announce(decoder, BUS_READ, decoder->read_start, time, decoder->read_value);
    if (transfer->mode == MODE_READ)
        step_address(decoder);
}

static OUT_OF_LINE void take_cs(Decoder *decoder, const PinEvent *event) {
    if (event->fell) {
        begin(decoder, ++decoder->totals->transfers, event->time);
        announce(decoder, BUS_BEGIN, event->time, event->time, 0);
    } else if (event->rose && decoder->selected) {
        decoder->selected = false;
        decoder->latest->end = event->time;
        announce(decoder, BUS_END, decoder->latest->start, event->time, 0);
    }
}

HOT void decoder_take(Decoder *decoder, const PinEvent *event, bool host_data,
                      lcd1621_level chip_data) {
    if (event->pin == LCD1621_CS) {
        take_cs(decoder, event);
    } else if (!decoder->selected) {
        return;
    } else if (event->pin == LCD1621_WR && event->rose) {
        take_bit(decoder, host_data, event->time);
    } else if (event->pin == LCD1621_RD && event->fell) {
        give_bit(decoder, chip_data, event->time);
    }
}

size_t decoder_recent(const Decoder *decoder, Transfer transfers[BENCH_RECENT_TRANSFERS]) {
    uint64_t last = decoder->totals->transfers;
    uint64_t first = last >= BENCH_RECENT_TRANSFERS ? last - BENCH_RECENT_TRANSFERS + 1
                                                    : !decoder->began_selected;
    size_t count = 0;
    for (uint64_t number = first; number <= last; number++)
        transfers[count++] = decoder->recent[number % BENCH_RECENT_TRANSFERS];
    return count;
}
