/* GTKWave's FST format: a header, blocks of changes, the signals' widths, and their names.
 *
 * GTKWave's own writer is not used, since no package has it as a library, Verilator's newer
 * releases have dropped their copy, and it neither reports a full disk nor bounds its memory
 * below 128 MB. */
#include "base/macros.h"
#include "output/wave/bytes.h"
#include "output/wave/formats.h"

#include <stdlib.h>

enum { BLOCK_HEADER = 0, BLOCK_WIDTHS = 3, BLOCK_NAMES = 4, BLOCK_CHANGES = 8 };
enum { TYPE_REAL = 3, TYPE_WIRE = 16, TYPE_STRING = 21, ENTER_SCOPE = 254, LEAVE_SCOPE = 255 };
enum { VERSION_SIZE = 128, DATE_SIZE = 119, PICOSECONDS = -12 };
enum { BYTES_IN_A_BLOCK = 2 << 20 };

/* One signal's changes in the present block. */
typedef struct {
    Bytes changes;
    uint64_t time_index; /* of the latest */
    int64_t number;
    SignalKind kind;
    unsigned width;
} Chain;

typedef struct {
    FILE *stream;
    bool failed;
    const Signal *signals;
    Chain *chains;
    size_t count;
    Bytes names;
    uint64_t scopes, blocks;
    lcd1621_time start, now;

    Bytes opening_values, times;
    lcd1621_time block_start, block_end;
    uint64_t time_count;
    size_t block_size;
    bool time_waits; /* `now` is not yet among the times */
} Fst;

static void write_block(Fst *fst, int type, Bytes *body) {
    Bytes head = {0};
    bytes_add_byte(&head, (uint64_t)type);
    bytes_add_u64(&head, 8 + body->size);
    fst->failed |= head.failed || body->failed;
    if (!fst->failed) {
        fwrite(head.data, 1, head.size, fst->stream);
        fwrite(body->data, 1, body->size, fst->stream);
    }
    bytes_free(&head);
    bytes_free(body);
}

static void write_header(Fst *fst) {
    const double byte_order_mark = 2.7182818284590452354;
    const char version_and_date[VERSION_SIZE + DATE_SIZE] = WAVE_WRITER;
    Bytes body = {0};
    bytes_add_u64(&body, (uint64_t)fst->start);
    bytes_add_u64(&body, (uint64_t)fst->now);
    bytes_add(&body, &byte_order_mark, sizeof byte_order_mark);
    bytes_add_u64(&body, BYTES_IN_A_BLOCK);
    bytes_add_u64(&body, fst->scopes);
    bytes_add_u64(&body, fst->count); /* names */
    bytes_add_u64(&body, fst->count); /* distinct signals */
    bytes_add_u64(&body, fst->blocks);
    bytes_add_byte(&body, (uint8_t)PICOSECONDS);
    bytes_add(&body, version_and_date, sizeof version_and_date);
    bytes_add_byte(&body, 0); /* Verilog */
    bytes_add_u64(&body, 0);  /* no offset of time */
    write_block(fst, BLOCK_HEADER, &body);
}

/* ---- Names and widths ---- */

static void enter_scope(void *self, const char *name, size_t length) {
    Fst *fst = self;
    bytes_add(&fst->names, (uint8_t[]){ENTER_SCOPE, 0 /* a module */}, 2);
    bytes_add(&fst->names, name, length);
    bytes_add(&fst->names, (uint8_t[]){0, 0 /* of no named type */}, 2);
    fst->scopes++;
}

static void leave_scope(void *self) {
    bytes_add_byte(&((Fst *)self)->names, LEAVE_SCOPE);
}

static void declare(void *self, SignalId id, const Signal *signal) {
    (void)id;
    static const uint8_t TYPES[] = {[SIGNAL_WIRE] = TYPE_WIRE,
                                    [SIGNAL_NUMBER] = TYPE_WIRE,
                                    [SIGNAL_VOLTS] = TYPE_REAL,
                                    [SIGNAL_TEXT] = TYPE_STRING};
    const unsigned widths[] = {[SIGNAL_WIRE] = 1,
                               [SIGNAL_NUMBER] = signal->width,
                               [SIGNAL_VOLTS] = sizeof(double),
                               [SIGNAL_TEXT] = 0};
    Bytes *names = &((Fst *)self)->names;
    SignalName name = signal_name(signal, " ");
    bytes_add(names, (uint8_t[]){TYPES[signal->kind], 0 /* no direction */}, 2);
    bytes_add(names, name.text, strlen(name.text) + 1);
    bytes_add_varint(names, widths[signal->kind]);
    bytes_add_varint(names, 0); /* not another name of an earlier signal */
}

static void write_names_and_widths(Fst *fst) {
    Bytes widths = {0}, body = {0};
    for (size_t i = 0; i < fst->count; i++) {
        const uint32_t codes[] = {[SIGNAL_WIRE] = 1,
                                  [SIGNAL_NUMBER] = fst->signals[i].width,
                                  [SIGNAL_VOLTS] = 0,
                                  [SIGNAL_TEXT] = UINT32_MAX};
        bytes_add_varint(&widths, codes[fst->signals[i].kind]);
    }
    bytes_add_u64(&body, widths.size);
    bytes_add_u64(&body, fst->count);
    bytes_append_packed(&body, &widths, BY_ZLIB);
    bytes_free(&widths);
    write_block(fst, BLOCK_WIDTHS, &body);

    bytes_add_u64(&body, fst->names.size);
    bytes_append_gzip(&body, &fst->names);
    write_block(fst, BLOCK_NAMES, &body);
}

/* ---- Blocks of changes ---- */

static double volts_of(int64_t microvolts) {
    return (double)microvolts / 1e6;
}

static void add_volts(Bytes *bytes, int64_t microvolts) {
    double volts = volts_of(microvolts);
    bytes_add(bytes, &volts, sizeof volts);
}

static void open_block(Fst *fst) {
    fst->opening_values.size = fst->times.size = fst->block_size = fst->time_count = 0;
    fst->block_end = 0;
    for (size_t i = 0; i < fst->count; i++) {
        const Signal *signal = &fst->signals[i];
        Chain *chain = &fst->chains[i];
        fst->failed |= chain->changes.failed;
        bytes_recycle(&chain->changes);
        chain->time_index = 0;
        if (signal->kind == SIGNAL_WIRE)
            bytes_add_byte(&fst->opening_values, chain->number ? (uint64_t)chain->number : 'x');
        else if (signal->kind == SIGNAL_VOLTS)
            add_volts(&fst->opening_values, chain->number);
        for (unsigned bit = signal->kind == SIGNAL_NUMBER ? signal->width : 0; bit-- > 0;)
            bytes_add_byte(&fst->opening_values, '0' + ((uint64_t)chain->number >> bit & 1));
    }
}

static size_t first_equal_chain(const Fst *fst, size_t index) {
    const Bytes *changes = &fst->chains[index].changes;
    size_t i = 0;
    while (i < index && (fst->chains[i].changes.size != changes->size ||
                         memcmp(fst->chains[i].changes.data, changes->data, changes->size) != 0))
        i++;
    return i;
}

/* SEG pins with equal dots have equal chains, which are stored once. */
static void add_chains(const Fst *fst, Bytes *body) {
    Bytes index = {0}, packed = {0};
    size_t previous = body->size;
    /* zlib packs tighter, but on a busy bus it would take as long as the simulation. */
    Packer packer =
        fst->block_size >= BYTES_IN_A_BLOCK / 2 && fst->block_end - fst->block_start < LCD1621_S
            ? BY_LZ4
            : BY_ZLIB;
    bytes_add_byte(body, packer == BY_LZ4 ? '4' : 'Z');
    for (size_t i = 0; i < fst->count; i++) {
        const Bytes *changes = &fst->chains[i].changes;
        size_t equal = changes->size ? first_equal_chain(fst, i) : i;
        if (changes->size == 0) {
            bytes_add_varint(&index, 1 << 1); /* skips one signal */
        } else if (equal < i) {
            bytes_add_signed_varint(&index, -2 * (int64_t)(equal + 1) + 1);
        } else {
            bytes_add_signed_varint(&index, 2 * (int64_t)(body->size - previous) + 1);
            previous = body->size;
            packed.size = 0;
            bool is_packed = bytes_append_packed(&packed, changes, packer) < changes->size;
            bytes_add_varint(body, is_packed ? changes->size : 0);
            bytes_append(body, &packed);
        }
    }
    bytes_append(body, &index);
    bytes_add_u64(body, index.size);
    bytes_free(&index);
    bytes_free(&packed);
}

static void close_block(Fst *fst) {
    Bytes body = {0};
    bytes_add_u64(&body, (uint64_t)fst->block_start);
    bytes_add_u64(&body, (uint64_t)fst->block_end);
    bytes_add_u64(&body, fst->block_size); /* the memory that a reader needs */
    bytes_add_varint(&body, fst->opening_values.size);
    bytes_add_varint(&body, fst->opening_values.size); /* the same again: not packed */
    bytes_add_varint(&body, fst->count);
    bytes_append(&body, &fst->opening_values);
    bytes_add_varint(&body, fst->count);
    add_chains(fst, &body);
    size_t packed_size = bytes_append_packed(&body, &fst->times, BY_ZLIB);
    bytes_add_u64(&body, fst->times.size);
    bytes_add_u64(&body, packed_size);
    bytes_add_u64(&body, fst->time_count);
    write_block(fst, BLOCK_CHANGES, &body);
    fst->blocks++;
}

static inline void add_time(Fst *fst) {
    if (fst->time_count++ == 0)
        fst->block_start = fst->now;
    if (fst->blocks == 0)
        fst->start = fst->block_start;
    bytes_add_varint(&fst->times, (uint64_t)(fst->now - fst->block_end));
    fst->block_end = fst->now;
}

/* Each change starts with the timestamps since the one before, above some bits of its kind. */
static ALWAYS_INLINE uint8_t *put_change(uint8_t *at, const Chain *chain, uint64_t gap,
                                         Value value) {
    uint64_t number = (uint64_t)value.number;
    if (chain->kind == SIGNAL_WIRE) {
        if (number == '0' || number == '1')
            return put_varint(at, gap << 2 | (number - '0') << 1);
        return put_varint(at, gap << 4 | (number == 'z' ? 3 : 1));
    }
    if (chain->kind == SIGNAL_VOLTS) {
        double volts = volts_of(value.number);
        at = put_varint(at, gap << 1 | 1);
        memcpy(at, &volts, sizeof volts);
        return at + sizeof volts;
    }
    at = put_varint(at, gap << 1);
    if (chain->kind == SIGNAL_NUMBER) {
        for (unsigned done = 0; done < chain->width; done += 8)
            *at++ = (uint8_t)(number << (64 - chain->width + done) >> 56);
        return at;
    }
    if (number == 0) {
        at[0] = 1;
        at[1] = ' ';
        return at + 2;
    }
    at = put_varint(at, number);
    for (size_t done = 0; done < number; done += BRIEF_SIZE)
        memcpy(at + done, value.text + done, BRIEF_SIZE);
    return at + number;
}

/* ---- The sink ---- */

static bool begin(void *self, const Signal *signals, size_t count) {
    Fst *fst = self;
    fst->chains = calloc(count, sizeof *fst->chains);
    if (!fst->chains)
        return false;
    fst->signals = signals;
    fst->count = count;
    for (size_t i = 0; i < count; i++)
        fst->chains[i] = (Chain){.kind = signals[i].kind, .width = signals[i].width};
    walk_scopes(signals, count, &(ScopeWalker){fst, enter_scope, leave_scope, declare});
    write_header(fst);
    open_block(fst);
    return true;
}

static bool block_is_full(const Fst *fst) {
    return fst->block_size + fst->times.size >= BYTES_IN_A_BLOCK;
}

/* A block ends only where a change follows, since readers cannot take one without any. So the
 * time that would end one waits for its first value. */
static HOT void take_time(void *self, lcd1621_time time) {
    Fst *fst = self;
    fst->now = time;
    fst->time_waits = block_is_full(fst);
    if (!fst->time_waits)
        add_time(fst);
}

static inline size_t room_for(const Chain *chain, Value value) {
    return 2 * LONGEST_VARINT + BRIEF_SIZE +
           (chain->kind == SIGNAL_TEXT ? (size_t)value.number : 0);
}

static ALWAYS_INLINE void add_change(Fst *fst, Chain *chain, Value value) {
    uint64_t gap = fst->time_count - 1 - chain->time_index;
    chain->time_index += gap;
    chain->number = value.number;
    uint8_t *at = chain->changes.data + chain->changes.size;
    size_t size = (size_t)(put_change(at, chain, gap, value) - at);
    chain->changes.size += size;
    fst->block_size += size;
}

static OUT_OF_LINE void make_way_for_change(Fst *fst, Chain *chain, Value value) {
    if (fst->time_waits) {
        close_block(fst);
        open_block(fst);
        add_time(fst);
        fst->time_waits = false;
    }
    if (bytes_have_room(&chain->changes, room_for(chain, value)))
        add_change(fst, chain, value);
}

static HOT void take_value(void *self, SignalId id, Value value) {
    Fst *fst = self;
    Chain *chain = &fst->chains[id];
    if (fst->time_waits || chain->changes.room - chain->changes.size < room_for(chain, value))
        make_way_for_change(fst, chain, value);
    else
        add_change(fst, chain, value);
}

static bool end(void *self) {
    Fst *fst = self;
    if (fst->time_waits)
        add_time(fst);
    close_block(fst);
    open_block(fst);
    write_names_and_widths(fst);
    if (fseeko(fst->stream, 0, SEEK_SET) == 0) /* else the stream holds a write error */
        write_header(fst);
    return !fst->failed;
}

static void close_fst(void *self) {
    Fst *fst = self;
    for (size_t i = 0; i < fst->count; i++)
        bytes_free(&fst->chains[i].changes);
    free(fst->chains);
    bytes_free(&fst->names);
    bytes_free(&fst->opening_values);
    bytes_free(&fst->times);
    free(fst);
}

TraceSink fst_sink(FILE *stream) {
    Fst *fst = calloc(1, sizeof *fst);
    if (fst)
        fst->stream = stream;
    return (TraceSink){fst, begin, take_time, take_value, end, close_fst};
}
