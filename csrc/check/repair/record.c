#include "check/repair/record.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_KEPT = 512, MOST_BITS = 1 << 14, OPENING = 64, ADDRESSES = 1 << ADDRESS_BITS };

typedef struct {
    BitsFacts facts;
    uint64_t last; /* the number of the last transfer like it */
    uint16_t at;
    bool is_command;
} Kept;

struct Record {
    Bits open;
    uint64_t hash, number;
    bool is_selected, has_clocked;
    bool data, data_before; /* the latter until `data_since` */
    lcd1621_time data_since;

    /* By a write's address: how often the next transfer wrote over its end, or did not. */
    uint64_t went_on[ADDRESSES], stood[ADDRESSES];
    unsigned last_address, last_end;
    bool ends_in_write;

    size_t count, used;
    uint64_t hashes[MOST_KEPT];
    Kept kept[MOST_KEPT]; /* in the order of their bits */
    uint8_t bit[MOST_BITS];
};

static bool has_room(const Record *record, size_t bits) {
    return record->count < MOST_KEPT && record->used + bits <= MOST_BITS;
}

/* The start-up is needed to the end. If commands are garbled, only its place tells it. */
static bool is_precious(const Kept *kept) {
    return kept->is_command || kept->facts.first.transfer <= OPENING;
}

static void forget_older_half(Record *record, bool spares_precious) {
    uint64_t oldest = record->number;
    for (const Kept *kept = record->kept; kept < record->kept + record->count; kept++) {
        if (kept->last < oldest && !(spares_precious && is_precious(kept)))
            oldest = kept->last;
    }
    uint64_t middle = oldest + (record->number - oldest) / 2;
    size_t count = 0, used = 0;
    for (size_t i = 0; i < record->count; i++) {
        Kept kept = record->kept[i];
        if (kept.last <= middle && !(spares_precious && is_precious(&kept)))
            continue;
        memmove(record->bit + used, record->bit + kept.at, kept.facts.count);
        kept.at = (uint16_t)used;
        used += kept.facts.count;
        record->hashes[count] = record->hashes[i];
        record->kept[count++] = kept;
    }
    record->count = count;
    record->used = used;
}

/* Each pass halves the span of what is left, so a few will do unless the precious fill it. */
static void make_room(Record *record, size_t bits) {
    enum { GENTLE_PASSES = 8 };
    for (unsigned pass = 0; !has_room(record, bits); pass++)
        forget_older_half(record, pass < GENTLE_PASSES);
}

static void follow_update(Record *record) {
    const Bits *bits = &record->open;
    bool is_write = bits_mode(bits) == MODE_WRITE;
    unsigned address = bits_field(bits, MODE_BITS, ADDRESS_BITS);
    if (record->ends_in_write && is_write && address > record->last_address &&
        address < record->last_end)
        record->went_on[record->last_address]++;
    else if (record->ends_in_write)
        record->stood[record->last_address]++;
    record->ends_in_write = is_write;
    record->last_address = address;
    record->last_end = address;
    if (bits->facts.count > HEAD_BITS)
        record->last_end += (bits->facts.count - (unsigned)HEAD_BITS) / NIBBLE_BITS;
}

bool record_ends_in_mid_update(const Record *record) {
    enum { OFTEN = 3 };
    return record->ends_in_write && record->went_on[record->last_address] >= OFTEN &&
           !record->stood[record->last_address];
}

static OUT_OF_LINE void keep(Record *record) {
    const BitsFacts *facts = &record->open.facts;
    record->is_selected = false;
    if (!facts->count)
        return;
    if (!facts->is_cut)
        follow_update(record);
    int flags = facts->before | facts->after << 1 | facts->is_skipped << 2 | facts->is_cut << 3 |
                facts->has_reads << 4;
    uint64_t hash = record->hash << 5 | (uint64_t)flags;
    for (size_t i = record->count; i--;) {
        Kept *kept = &record->kept[i];
        if (record->hashes[i] == hash && kept->facts.count == facts->count &&
            memcmp(record->bit + kept->at, record->open.bit, facts->count) == 0) {
            kept->last = record->number;
            kept->facts.repeats++;
            return;
        }
    }
    make_room(record, facts->count);
    record->hashes[record->count] = hash;
    record->kept[record->count++] = (Kept){*facts, record->number, (uint16_t)record->used,
                                           bits_mode(&record->open) == MODE_COMMAND};
    memcpy(record->bit + record->used, record->open.bit, facts->count);
    record->used += facts->count;
}

static OUT_OF_LINE void begin(Record *record, lcd1621_time time, bool is_skipped) {
    record->open.facts = (BitsFacts){.before = record->data,
                                     .is_skipped = is_skipped,
                                     .first = {time, record->number},
                                     .repeats = 1};
    record->hash = 0;
    record->is_selected = true;
    record->has_clocked = false;
}

static void take_clock(Record *record, const PinEvent *edge) {
    BitsFacts *facts = &record->open.facts;
    if (!record->has_clocked && edge->fell)
        facts->before = record->data;
    record->has_clocked = true;
    if (!edge->rose)
        return;
    if (facts->count == LONGEST_KEPT) {
        facts->is_cut = facts->is_overlong = true;
        return;
    }
    record->open.bit[facts->count++] = record->data;
    record->hash = record->hash * 1000003 + record->data + 1;
}

static HOT void on_pin(void *self, const PinEvent *edge) {
    Record *record = self;
    if (!edge->rose && !edge->fell)
        return;
    if (edge->pin == LCD1621_DATA) {
        record->data_before = record->data;
        record->data = edge->rose;
        record->data_since = edge->time;
    } else if (edge->pin == LCD1621_CS && edge->fell) {
        record->number++;
        begin(record, edge->time, false);
    } else if (!record->is_selected) {
        return;
    } else if (edge->pin == LCD1621_WR) {
        take_clock(record, edge);
    } else if (edge->pin == LCD1621_RD) {
        record->open.facts.has_reads = true;
    } else {
        record->open.facts.after =
            record->data_since == edge->time ? record->data_before : record->data;
        keep(record);
    }
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    Record *record = self;
    if (!record->is_selected)
        return;
    record->open.facts.is_cut = true;
    record->open.facts.after = record->data;
    keep(record);
}

Record *record_attach(Bench *bench) {
    Record *record = calloc(1, sizeof *record);
    if (!record)
        return NULL;
    record->data = bench_host_level(bench, LCD1621_DATA) != LCD1621_LOW;
    record->data_since = -1;
    if (bench_host_level(bench, LCD1621_CS) == LCD1621_LOW)
        begin(record, 0, true);
    Watcher watcher = {record, .pin = on_pin, .finish = on_finish, .close = free};
    return bench_watch(bench, &watcher) ? record : NULL;
}

static int by_last(const void *one, const void *other) {
    uint64_t first = ((const Kept *)one)->last, second = ((const Kept *)other)->last;
    return (first > second) - (first < second);
}

void record_list(const Record *record, BitList *list) {
    Kept sorted[MOST_KEPT];
    memcpy(sorted, record->kept, record->count * sizeof *sorted);
    qsort(sorted, record->count, sizeof *sorted, by_last);
    bit_list_clear(list);
    for (const Kept *kept = sorted; kept < sorted + record->count; kept++) {
        Bits bits;
        bits.facts = kept->facts;
        memcpy(bits.bit, record->bit + kept->at, kept->facts.count);
        bit_list_add(list, &bits);
    }
}
