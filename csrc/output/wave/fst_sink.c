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
    bool is_hex;
    unsigned width;
} Chain;

/* From one timestamp to the next, as a varint. On a busy bus it is mostly the same again. */
typedef struct {
    lcd1621_time span;
    size_t size;
    uint8_t bytes[16];
} Step;

typedef struct {
    FILE *stream;
    bool failed;
    const Signal *signals;
    Chain *chains;
    size_t count;
    Bytes names;
    uint64_t scopes, blocks;
    lcd1621_time start, now; /* the latter is -1 at first */

    Bytes opening_values, times;
    lcd1621_time block_start, block_end;
    uint64_t time_count;
    Step last_step;
    size_t changes_since_sum;
    bool wants_block; /* at the next timestamp */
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
    fst->opening_values.size = fst->times.size = fst->time_count = 0;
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

static size_t size_of_chains(const Fst *fst) {
    size_t size = 0;
    for (size_t i = 0; i < fst->count; i++)
        size += fst->chains[i].changes.size;
    return size;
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
        size_of_chains(fst) >= BYTES_IN_A_BLOCK / 2 && fst->block_end - fst->block_start < LCD1621_S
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
    bytes_add_u64(&body, size_of_chains(fst)); /* the memory that a reader needs */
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

static OUT_OF_LINE void encode_step(Step *step, lcd1621_time span) {
    step->span = span;
    step->size = (size_t)(put_varint(step->bytes, (uint64_t)span) - step->bytes);
}

static ALWAYS_INLINE void add_time(Fst *fst, lcd1621_time time) {
    Step *step = &fst->last_step;
    if (time - fst->block_end != step->span)
        encode_step(step, time - fst->block_end);
    fst->time_count++;
    fst->now = fst->block_end = time;
    if (!bytes_have_room(&fst->times, sizeof step->bytes))
        return;
    uint8_t *at = fst->times.data + fst->times.size;
    fst->times.size += step->size;
    memcpy(at, step->bytes, sizeof step->bytes);
}

/* Readers take an empty text for none, so a blank one is a space. */
static ALWAYS_INLINE uint8_t *put_brief_text(uint8_t *at, const BriefText *text) {
    static const BriefText SPACE = BRIEF_TEXT(" ");
    text = text->length ? text : &SPACE;
    size_t length = *at = text->length;
    memcpy(at + 1, text, sizeof *text);
    return at + 1 + length;
}

static OUT_OF_LINE void add_lengthy_text(Bytes *bytes, const char *text) {
    size_t length = strlen(text);
    bytes_add_varint(bytes, length);
    bytes_add(bytes, text, length);
}

/* Each change starts with the timestamps since the one before, above some bits of its kind. */
static ALWAYS_INLINE void add_change(Chain *chain, uint64_t time_index, const TraceChange *change) {
    Bytes *bytes = &chain->changes;
    if (!bytes_have_room(bytes, LONGEST_VARINT + 1 + HEX_DIGITS))
        return;
    uint64_t gap = time_index - chain->time_index, number = (uint64_t)change->value.number;
    chain->time_index = time_index;
    chain->number = change->value.number;
    uint8_t *start = bytes->data, *at = start + bytes->size;
    if (chain->kind == SIGNAL_WIRE) {
        bool is_bit = __builtin_expect(number == '0' || number == '1', true);
        at = put_varint(at, is_bit ? gap << 2 | (number - '0') << 1
                                   : gap << 4 | (number == 'z' ? 3 : 1));
    } else if (chain->kind == SIGNAL_VOLTS) {
        double volts = volts_of((int64_t)number);
        at = put_varint(at, gap << 1 | 1);
        memcpy(at, &volts, sizeof volts);
        at += sizeof volts;
    } else if (chain->kind == SIGNAL_NUMBER) {
        at = put_varint(at, gap << 1);
        for (unsigned done = 0, width = chain->width; done < width; done += 8)
            *at++ = (uint8_t)(number << (64 - width + done) >> 56);
    } else if (chain->is_hex) {
        at = put_varint(put_varint(at, gap << 1), HEX_DIGITS);
        hex_text_spell(change->value.hex, (char *)at);
        at += HEX_DIGITS;
    } else if (!text_is_lengthy(&change->value.text)) {
        at = put_brief_text(put_varint(at, gap << 1), &change->value.text.brief);
    } else {
        bytes->size = (size_t)(put_varint(at, gap << 1) - start);
        add_lengthy_text(bytes, change->value.text.lengthy);
        return;
    }
    bytes->size = (size_t)(at - start);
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
        fst->chains[i] = (Chain){
            .kind = signals[i].kind, .is_hex = signals[i].is_hex, .width = signals[i].width};
    walk_scopes(signals, count, &(ScopeWalker){fst, enter_scope, leave_scope, declare});
    write_header(fst);
    fst->now = fst->last_step.span = -1;
    fst->wants_block = true;
    return true;
}

/* Adding up the chains takes as long as some dozens of changes. */
static void weigh_block(Fst *fst, size_t coming_changes) {
    enum { CHANGES_BETWEEN_SUMS = 2048 };
    if (fst->changes_since_sum >= CHANGES_BETWEEN_SUMS) {
        fst->changes_since_sum = 0;
        fst->wants_block |= size_of_chains(fst) + fst->times.size >= BYTES_IN_A_BLOCK;
    }
    fst->changes_since_sum += coming_changes;
}

/* Only where a change follows, since readers cannot take a block without any. */
static OUT_OF_LINE void begin_block(Fst *fst, lcd1621_time time) {
    if (fst->now < 0)
        fst->start = time;
    else
        close_block(fst);
    open_block(fst);
    fst->block_start = time;
    fst->wants_block = false;
}

static HOT void take(void *self, TraceTrack *tracks, const TraceChange *changes, size_t count) {
    Fst *fst = self;
    Chain *chains = fst->chains;
    weigh_block(fst, count);
    for (const TraceChange *change = changes; change < changes + count; change++) {
        if (!trace_is_news(tracks, change))
            continue;
        if (change->time != fst->now) {
            if (fst->wants_block)
                begin_block(fst, change->time);
            add_time(fst, change->time);
        }
        add_change(&chains[change->id], fst->time_count - 1, change);
    }
}

static bool end(void *self, lcd1621_time time) {
    Fst *fst = self;
    if (time > fst->now)
        add_time(fst, time);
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
    return (TraceSink){fst, begin, take, end, close_fst};
}
