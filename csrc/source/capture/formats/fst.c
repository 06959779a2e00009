/* The value changes of an FST file. A block holds, in this order: every signal's first value, a
 * chain of changes for each signal, an index of the chains, and the table of times that they count
 * through. Only the chains that a scan wants are unpacked, and the times are streamed. */
#include "source/capture/formats/fst_file.h"

#include <errno.h>
#include <stdlib.h>

enum { BLOCK_HEAD = 24, VARINT_SIZE = 10, BLOCK_FOOT = 24, TIMES_BUFFER = 1 << 14 };

typedef struct {
    size_t signal;
    uint64_t lanes;
    Blob changes;
    uint64_t code;       /* of the change that is due */
    uint64_t time_index; /* when it is; UINT64_MAX after the last */
} Chain;

typedef struct {
    const Fst *fst;
    Feed *feed;
    Chain chains[MAX_LANES];
    size_t chain_count;
    Levels levels;
    bool has_first_values;
} Pass;

/* Where a signal's chain lies in its block, or which other signal's chain it shares. */
typedef struct {
    uint64_t offset, size, alias; /* alias is a handle; 0 for none */
} Place;

/* `value` has a letter for each bit, or else the bits themselves; the highest comes first. */
static char letter_at(const unsigned char *value, size_t at, bool is_binary) {
    return (char)(is_binary ? '0' + (value[at / 8] >> (7 - at % 8) & 1) : value[at]);
}

static void tally_value(const Pass *pass, size_t signal, const unsigned char *value,
                        bool is_binary) {
    if (!value || !pass->feed->tally || !tally_wants(pass->feed->tally, signal))
        return;
    size_t width = pass->fst->sizes[signal];
    Levels bits = {0};
    for (size_t bit = 0; bit < width && bit < WIDEST_VECTOR; bit++)
        levels_set(&bits, lane_bit(bit), letter_at(value, width - 1 - bit, is_binary));
    tally_take(pass->feed->tally, signal, bits.low);
}

static void take_value(Pass *pass, const Chain *chain, const unsigned char *value, bool is_binary) {
    FOR_EACH_LANE(lane, value ? chain->lanes : 0) {
        size_t channel = pass->feed->scan->channels[lane];
        size_t at = pass->fst->sizes[chain->signal] - 1 - pass->fst->channels->at[channel].bit;
        levels_set(&pass->levels, lane_bit(lane), letter_at(value, at, is_binary));
    }
}

static void find_next_change(const Pass *pass, Chain *chain) {
    if (chain->changes.is_bad || chain->changes.at == chain->changes.size) {
        chain->time_index = UINT64_MAX;
        return;
    }
    chain->code = blob_varint(&chain->changes);
    bool is_scalar = pass->fst->sizes[chain->signal] == 1;
    chain->time_index += chain->code >> (!is_scalar ? 1 : chain->code & 1 ? 4 : 2);
}

static void take_change(Pass *pass, Chain *chain) {
    uint64_t code = chain->code, width = pass->fst->sizes[chain->signal];
    bool is_binary = width != 1 && !(code & 1);
    const char *letter = code & 1 ? &"xzhuwl-?"[code >> 1 & 7] : &"01"[code >> 1 & 1];
    const unsigned char *value =
        width == 1 ? (const unsigned char *)letter
                   : blob_take(&chain->changes, is_binary ? (width + 7) / 8 : width);
    take_value(pass, chain, value, is_binary);
    tally_value(pass, chain->signal, value, is_binary);
    find_next_change(pass, chain);
}

static bool take_first_values(Pass *pass, off_t start, uint64_t packed_size, uint64_t size) {
    Blob values = blob_load(pass->fst, start, packed_size);
    if (size != packed_size)
        blob_unpack(&values, PACKED_ZLIB, size);
    for (size_t signal = 0; signal < pass->fst->signals && values.at < values.size; signal++) {
        const unsigned char *value = blob_take(&values, pass->fst->sizes[signal]);
        tally_value(pass, signal, value, false);
        for (size_t i = 0; i < pass->chain_count; i++) {
            if (pass->chains[i].signal == signal)
                take_value(pass, &pass->chains[i], value, false);
        }
    }
    free(values.data);
    pass->has_first_values = true;
    return !values.is_bad;
}

/* An even number skips signals that do not change, and an odd one steps to the next chain. An
 * alias is a zero and a handle, or in the newer form a negative step, where 0 repeats the last. */
static void read_index(Blob *index, bool is_newer, uint64_t end, Place *places, size_t count) {
    Place *open = NULL;
    uint64_t offset = 0, alias = 0;
    for (uint64_t signal = 0; !index->is_bad && index->at < index->size && signal < count;) {
        size_t start = index->at;
        uint64_t code = blob_varint(index), bits = 7 * (index->at - start);
        bool is_negative = is_newer && bits && bits < 64 && code >> (bits - 1);
        if (code && !(code & 1)) {
            signal += code >> 1;
        } else if (!code || is_negative || code == 1) {
            if (code != 1)
                alias = code ? (UINT64_C(1) << (bits - 1)) - (code >> 1) : blob_varint(index);
            places[signal++].alias = alias;
        } else {
            offset += code >> 1;
            if (open)
                open->size = offset - open->offset;
            open = &places[signal++];
            *open = (Place){.offset = offset, .size = end - offset};
            index->is_bad |= offset > end;
        }
    }
}

static bool load_chain(const Pass *pass, Chain *chain, const Place *places, off_t start,
                       Packing packing) {
    const Place *place = &places[chain->signal];
    if (place->alias && place->alias <= pass->fst->signals)
        place = &places[place->alias - 1];
    chain->changes = blob_load(pass->fst, start + (off_t)place->offset, place->size);
    uint64_t size = place->size ? blob_varint(&chain->changes) : 0;
    if (size)
        blob_unpack(&chain->changes, packing, size);
    if (chain->changes.is_bad)
        return false;
    chain->time_index = 0;
    find_next_change(pass, chain);
    return true;
}

static bool tally_chains(Pass *pass, const Place *places, off_t start, Packing packing) {
    for (size_t signal = 0; signal < pass->fst->signals; signal++) {
        if (!tally_wants(pass->feed->tally, signal))
            continue;
        Chain chain = {.signal = signal};
        bool ok = load_chain(pass, &chain, places, start, packing);
        while (ok && chain.time_index != UINT64_MAX)
            take_change(pass, &chain);
        free(chain.changes.data);
        if (!ok)
            return false;
    }
    return true;
}

static bool load_chains(Pass *pass, const Place *places, off_t start, Packing packing) {
    uint64_t total = 0;
    for (size_t i = 0; i < pass->chain_count; i++) {
        if (!load_chain(pass, &pass->chains[i], places, start, packing))
            return false;
        total += pass->chains[i].changes.size;
        if (total > (uint64_t)FST_TABLE_LIMIT_MIB << 20)
            return false;
    }
    return !pass->feed->tally || tally_chains(pass, places, start, packing);
}

/* The chains begin at `start` with the letter of their packing; their index ends at `end`. */
static bool find_chains(Pass *pass, int type, off_t start, off_t end) {
    const Fst *fst = pass->fst;
    Blob letter = blob_load(fst, start, 1), foot = blob_load(fst, end - 8, 8);
    unsigned packing = blob_byte(&letter);
    uint64_t index_size = blob_u64(&foot);
    free(letter.data);
    free(foot.data);
    if (letter.is_bad || foot.is_bad || end - 8 < start || index_size > (uint64_t)(end - 8 - start))
        return false;

    off_t index_start = end - 8 - (off_t)index_size;
    Blob index = blob_load(fst, index_start, index_size);
    Place *places = calloc(fst->signals + 1, sizeof *places);
    if (places)
        read_index(&index, type == FST_CHANGES_ALIASED_2, (uint64_t)(index_start - start), places,
                   fst->signals);
    bool ok = places && !index.is_bad &&
              load_chains(pass, places, start,
                          packing == '4'   ? PACKED_LZ4
                          : packing == 'F' ? PACKED_FASTLZ
                                           : PACKED_ZLIB);
    free(places);
    free(index.data);
    return ok;
}

static bool feed_levels(Pass *pass, uint64_t ticks) {
    return feed_lanes(pass->feed, stamp_of_ticks(ticks, pass->fst->tick_fs), &pass->levels, 0);
}

/* `first` is the time of the values that are held; UINT64_MAX if they have been fed already. */
static bool play_times(Pass *pass, Inflow *times, uint64_t count, uint64_t first) {
    unsigned char buffer[TIMES_BUFFER];
    uint64_t ticks = 0, index = 0;
    unsigned shift = 0;
    for (size_t size; index < count && (size = inflow_read(times, buffer, sizeof buffer)) > 0;) {
        for (size_t at = 0; at < size && index < count; at++) {
            ticks += (uint64_t)(buffer[at] & 0x7F) << shift % 64;
            shift = buffer[at] < 0x80 ? 0 : shift + 7;
            if (shift)
                continue;
            if (index == 0 && first < ticks && !feed_levels(pass, first))
                return true;
            for (size_t i = 0; i < pass->chain_count; i++) {
                while (pass->chains[i].time_index == index)
                    take_change(pass, &pass->chains[i]);
            }
            index++;
            if (!feed_levels(pass, ticks))
                return true;
        }
    }
    bool ok = index == count && inflow_read(times, buffer, 1) == 0 &&
              (times->is_whole || !times->is_packed);
    for (size_t i = 0; i < pass->chain_count; i++)
        ok &= !pass->chains[i].changes.is_bad && pass->chains[i].time_index == UINT64_MAX;
    return ok;
}

/* False if the block is damaged. */
static bool play_block(Pass *pass, const FstSection *block) {
    const Fst *fst = pass->fst;
    Blob head = blob_load(fst, block->start, BLOCK_HEAD + 3 * VARINT_SIZE);
    Blob foot = blob_load(fst, block->end - BLOCK_FOOT, BLOCK_FOOT);
    uint64_t first = blob_u64(&head);
    blob_take(&head, BLOCK_HEAD - 8);
    uint64_t values_size = blob_varint(&head), values_packed = blob_varint(&head);
    blob_varint(&head);
    uint64_t times_size = blob_u64(&foot), times_packed = blob_u64(&foot);
    uint64_t time_count = blob_u64(&foot), room = (uint64_t)(block->end - block->start);
    free(head.data);
    free(foot.data);
    if (head.is_bad || foot.is_bad || values_packed > room || times_packed > room)
        return false;

    off_t values = block->start + (off_t)head.at, chains = values + (off_t)values_packed;
    off_t times_end = block->end - BLOCK_FOOT, times_start = times_end - (off_t)times_packed;
    Blob signal_count = blob_load(fst, chains, VARINT_SIZE);
    blob_varint(&signal_count);
    free(signal_count.data);
    if (pass->has_first_values)
        first = UINT64_MAX;
    else if (!take_first_values(pass, values, values_packed, values_size))
        return false;

    Inflow times;
    if (!find_chains(pass, block->type, chains + (off_t)signal_count.at, times_start) ||
        !inflow_open(&times, fst->stream, times_start, times_end, times_size != times_packed))
        return false;
    bool ok = play_times(pass, &times, time_count, first);
    inflow_close(&times);
    return ok;
}

static void gather_chains(Pass *pass, const Scan *scan) {
    for (size_t lane = 0; lane < scan->lanes; lane++) {
        if (scan->channels[lane] == NO_CHANNEL)
            continue;
        size_t signal = pass->fst->channels->at[scan->channels[lane]].signal, i = 0;
        while (i < pass->chain_count && pass->chains[i].signal != signal)
            i++;
        pass->chain_count += i == pass->chain_count;
        pass->chains[i].signal = signal;
        pass->chains[i].lanes |= UINT64_C(1) << lane;
    }
}

static void fst_scan(void *self, Feed *feed) {
    Pass pass = {.fst = self, .feed = feed};
    gather_chains(&pass, feed->scan);
    FstSection block = {0};
    while (!feed->has_failed && !feed->is_stopped && fst_next_section(pass.fst, &block)) {
        bool has_changes = block.type == FST_CHANGES || block.type == FST_CHANGES_ALIASED ||
                           block.type == FST_CHANGES_ALIASED_2;
        errno = 0;
        bool has_failed = has_changes && !play_block(&pass, &block);
        if (has_failed && errno == ENOMEM)
            (void)feed_fail(feed, 0, "out of memory");
        else if (has_failed)
            (void)feed_fail(feed, 0,
                            "the block of changes at byte %lld is damaged, or unpacks to more "
                            "than the limit of %d MiB",
                            (long long)block.start, FST_TABLE_LIMIT_MIB);
        for (size_t i = 0; i < pass.chain_count; i++) {
            free(pass.chains[i].changes.data);
            pass.chains[i].changes = (Blob){0};
        }
    }
}

static bool fst_owns(const CaptureFile *file) {
    return file_has_at(file, 0, "\0\0\0\0\0\0\0\x01\x49", 9);
}

static bool fst_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    FILE *stream = file->stream;
    Fst *fst = self;
    *fst = (Fst){.stream = stream, .channels = &info->channels, .size = size_of_stream(stream)};
    info->format = "FST";
    return fst_read_header(fst, info, failure) ||
           fail_at(failure, info->name, 0, "%s", failure->text);
}

static void fst_close(void *self) {
    Fst *fst = self;
    free(fst->sizes);
}

const Reader FST_READER = {.state_size = sizeof(Fst),
                           .owns = fst_owns,
                           .open = fst_open,
                           .scan = fst_scan,
                           .close = fst_close,
                           .can_tally = true};
