#include "source/capture/formats/fst_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { SECTION_HEAD = 9, AT_TIMESCALE = 73, REAL_SIZE = 8 };
enum { TAG_ATTRIBUTE = 252, TAG_ATTRIBUTE_END, TAG_SCOPE, TAG_UPSCOPE };

static Blob blob_new(uint64_t size) {
    unsigned char *data =
        size <= (uint64_t)FST_TABLE_LIMIT_MIB << 20 ? calloc((size_t)size + 1, 1) : NULL;
    return (Blob){.data = data, .size = data ? (size_t)size : 0, .is_bad = !data};
}

Blob blob_load(const Fst *fst, off_t start, uint64_t size) {
    if (start < 0 || start > fst->size || size > (uint64_t)(fst->size - start))
        return (Blob){.is_bad = true};
    Blob blob = blob_new(size);
    blob.is_bad = blob.is_bad || fseeko(fst->stream, start, SEEK_SET) != 0 ||
                  fread(blob.data, 1, blob.size, fst->stream) != blob.size;
    return blob;
}

void blob_unpack(Blob *blob, Packing packing, uint64_t size) {
    Blob plain = blob_new(size);
    plain.is_bad =
        plain.is_bad || blob->is_bad ||
        !unpack(packing, blob->data + blob->at, blob->size - blob->at, plain.data, plain.size);
    free(blob->data);
    *blob = plain;
}

const unsigned char *blob_take(Blob *blob, uint64_t count) {
    blob->is_bad |= count > blob->size - blob->at;
    if (blob->is_bad)
        return NULL;
    blob->at += (size_t)count;
    return blob->data + blob->at - count;
}

unsigned blob_byte(Blob *blob) {
    const unsigned char *byte = blob_take(blob, 1);
    return byte ? *byte : 0;
}

uint64_t blob_u64(Blob *blob) {
    uint64_t value = 0;
    for (int i = 0; i < 8; i++)
        value = value << 8 | blob_byte(blob);
    return value;
}

uint64_t blob_varint(Blob *blob) {
    uint64_t value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
        unsigned byte = blob_byte(blob);
        value |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return value;
    }
    blob->is_bad = true;
    return 0;
}

static const char *blob_string(Blob *blob) {
    const char *text = blob->is_bad ? "" : (const char *)blob->data + blob->at;
    return blob_take(blob, strlen(text) + 1) ? text : "";
}

bool fst_next_section(const Fst *fst, FstSection *section) {
    Blob head = blob_load(fst, section->end, SECTION_HEAD);
    int type = (int)blob_byte(&head);
    uint64_t length = blob_u64(&head);
    free(head.data);
    if (head.is_bad || length < 8 || length >= (uint64_t)(fst->size - section->end))
        return false;
    *section = (FstSection){type, section->end + SECTION_HEAD, section->end + 1 + (off_t)length};
    return true;
}

static Blob load_section(const Fst *fst, const FstSection *section) {
    errno = 0;
    return blob_load(fst, section->start, (uint64_t)(section->end - section->start));
}

static bool refuse_table(const char *what, uint64_t size, Failure *failure) {
    if (errno == ENOMEM)
        return fail(failure, "out of memory");
    if (size <= (uint64_t)FST_TABLE_LIMIT_MIB << 20)
        return fail(failure, "the table of %s is damaged", what);
    return fail(failure, "the table of %s is damaged, or unpacks to more than the limit of %d MiB",
                what, FST_TABLE_LIMIT_MIB);
}

static bool read_geometry(Fst *fst, const FstSection *section, Failure *failure) {
    Blob table = load_section(fst, section);
    uint64_t size = blob_u64(&table), signals = blob_u64(&table);
    if (size != table.size - table.at)
        blob_unpack(&table, PACKED_ZLIB, size);
    fst->sizes = signals <= CHANNEL_LIMIT ? calloc((size_t)signals + 1, sizeof *fst->sizes) : NULL;
    for (; fst->sizes && fst->signals < signals; fst->signals++) {
        uint32_t width = (uint32_t)blob_varint(&table);
        fst->sizes[fst->signals] = width == UINT32_MAX ? 0 : width ? width : REAL_SIZE;
    }
    free(table.data);
    if (!fst->sizes)
        return fail(failure, "more than the limit of %d signals; dump only the LCD's scope",
                    CHANNEL_LIMIT);
    return !table.is_bad || refuse_table("signals", size, failure);
}

static bool is_logic(unsigned type) {
    enum {
        EVENT,
        PARAMETER = 2,
        REAL,
        REAL_PARAMETER,
        PORT = 18,
        REALTIME = 20,
        STRING,
        SHORT = 29
    };
    return type != EVENT && type != PARAMETER && type != REAL && type != REAL_PARAMETER &&
           type != PORT && type != REALTIME && type != STRING && type != SHORT;
}

static bool take_name(const Fst *fst, Blob *names, uint64_t *handles, Channels *channels,
                      Failure *failure) {
    unsigned tag = blob_byte(names);
    if (tag == TAG_UPSCOPE)
        channels_leave_scope(channels);
    if (tag == TAG_UPSCOPE || tag == TAG_ATTRIBUTE_END)
        return true;
    blob_take(names, tag == TAG_ATTRIBUTE ? 2 : 1); /* kinds and directions */
    const char *name = blob_string(names);
    if (tag == TAG_SCOPE) {
        blob_string(names);
        return channels_enter_scope(channels, name, failure);
    }
    blob_varint(names);
    if (tag == TAG_ATTRIBUTE)
        return true;
    uint64_t alias = blob_varint(names), signal = alias ? alias - 1 : (*handles)++;
    names->is_bad |= signal >= fst->signals;
    return names->is_bad || !is_logic(tag) ||
           channels_add(channels, name, (uint32_t)signal, fst->sizes[signal], failure);
}

static bool read_names(const Fst *fst, const FstSection *section, Channels *channels,
                       Failure *failure) {
    Blob names = load_section(fst, section);
    uint64_t size = blob_u64(&names), handles = 0;
    if (section->type == FST_NAMES_LZ4_TWICE)
        blob_unpack(&names, PACKED_LZ4, blob_varint(&names));
    blob_unpack(&names, section->type == FST_NAMES_GZIP ? PACKED_ZLIB : PACKED_LZ4, size);
    bool ok = true;
    while (ok && !names.is_bad && names.at < names.size)
        ok = take_name(fst, &names, &handles, channels, failure);
    free(names.data);
    return ok && (!names.is_bad || refuse_table("names", size, failure));
}

static bool read_timescale(Fst *fst, Failure *failure) {
    Blob byte = blob_load(fst, AT_TIMESCALE, 1);
    int exponent = (int)(blob_byte(&byte) ^ 0x80) - 0x80;
    free(byte.data);
    if (exponent < -15 || exponent > 2)
        return fail(failure, "its timescale is not from 1 fs to 100 s");
    fst->tick_fs = femtoseconds_in(exponent);
    return true;
}

bool fst_read_header(Fst *fst, CaptureInfo *info, Failure *failure) {
    FstSection section = {0}, geometry = {0}, names = {0};
    while (fst_next_section(fst, &section)) {
        if (section.type == FST_GEOMETRY)
            geometry = section;
        if (section.type == FST_NAMES_GZIP || section.type == FST_NAMES_LZ4 ||
            section.type == FST_NAMES_LZ4_TWICE)
            names = section;
    }
    if (!geometry.type || !names.type)
        return fail(failure, "the FST file is cut short, or its writer has not closed it. Its "
                             "table of signals stands last, and nothing can be read without it");
    return read_timescale(fst, failure) && read_geometry(fst, &geometry, failure) &&
           read_names(fst, &names, &info->channels, failure);
}
