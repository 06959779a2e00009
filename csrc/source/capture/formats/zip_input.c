#include "source/capture/formats/zip_input.h"

#include "source/capture/formats/unpack.h"

#include <stdlib.h>
#include <string.h>

/* What libzip reads: the first `size` bytes of the stream, and then `tail`. */
typedef struct {
    FILE *stream;
    uint64_t size, position;
    char *tail;
    size_t tail_size;
    zip_error_t error;
} Source;

static zip_int64_t read_source(Source *source, char *out, uint64_t wanted) {
    size_t size = 0;
    if (source->position < source->size) {
        uint64_t left = source->size - source->position;
        if (fseeko(source->stream, (off_t)source->position, SEEK_SET) == 0)
            size = fread(out, 1, (size_t)(wanted < left ? wanted : left), source->stream);
    } else if (source->position - source->size < source->tail_size) {
        size_t start = (size_t)(source->position - source->size), left = source->tail_size - start;
        size = wanted < left ? (size_t)wanted : left;
        memcpy(out, source->tail + start, size);
    }
    source->position += size;
    return (zip_int64_t)size;
}

static zip_int64_t serve(void *self, void *data, zip_uint64_t length, zip_source_cmd_t command) {
    Source *source = self;
    uint64_t total = source->size + source->tail_size;
    zip_int64_t offset;
    switch (command) {
    case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    case ZIP_SOURCE_OPEN:
        source->position = 0;
        return 0;
    case ZIP_SOURCE_READ:
        return read_source(source, data, length);
    case ZIP_SOURCE_STAT:
        ((zip_stat_t *)data)->size = total;
        ((zip_stat_t *)data)->valid |= ZIP_STAT_SIZE;
        return sizeof(zip_stat_t);
    case ZIP_SOURCE_SEEK:
        offset =
            zip_source_seek_compute_offset(source->position, total, data, length, &source->error);
        source->position = offset < 0 ? source->position : (uint64_t)offset;
        return offset < 0 ? -1 : 0;
    case ZIP_SOURCE_TELL:
        return (zip_int64_t)source->position;
    case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&source->error, data, length);
    case ZIP_SOURCE_FREE:
        free(source->tail);
        free(source);
        return 0;
    default:
        return 0;
    }
}

static uint32_t little_endian(const unsigned char *bytes, int count) {
    uint32_t value = 0;
    while (count--)
        value = value << 8 | bytes[count];
    return value;
}

static void put_little_endian(FILE *out, uint64_t value, int count) {
    for (; count--; value >>= 8)
        putc((int)(value & 0xFF), out);
}

/* Offsets in the header that stands before each entry's data. */
enum { AT_VERSION = 4, AT_PACKED_SIZE = 18, AT_SIZE = 22, AT_NAME_LENGTH = 26, LOCAL_SIZE = 30 };

/* Writes the directory's record of the entry at `start`. Returns where the next begins, or 0. */
static uint64_t describe_entry(const Source *source, uint64_t start, FILE *out) {
    unsigned char local[LOCAL_SIZE], name[256];
    if (start > UINT32_MAX || fseeko(source->stream, (off_t)start, SEEK_SET) != 0 ||
        fread(local, sizeof local, 1, source->stream) != 1 || memcmp(local, "PK\3\4", 4) != 0)
        return 0;
    uint32_t name_length = little_endian(local + AT_NAME_LENGTH, 2);
    uint64_t data = start + LOCAL_SIZE + name_length + little_endian(local + AT_NAME_LENGTH + 2, 2);
    uint64_t end = data + little_endian(local + AT_PACKED_SIZE, 4);
    if (data > source->size || name_length > sizeof name ||
        fread(name, 1, name_length, source->stream) != name_length)
        return 0;
    end = end < source->size ? end : source->size;

    fputs("PK\1\2", out);
    fwrite(local + AT_VERSION, 1, 2, out);
    fwrite(local + AT_VERSION, 1, AT_PACKED_SIZE - AT_VERSION, out);
    put_little_endian(out, end - data, 4);
    fwrite(local + AT_SIZE, 1, 6, out);
    put_little_endian(out, 0, 12);
    put_little_endian(out, start, 4);
    fwrite(name, 1, name_length, out);
    return end;
}

/* The directory stands last, so a cut takes it. The entries' own headers give it again. */
static void rebuild_directory(Source *source) {
    FILE *out = open_memstream(&source->tail, &source->tail_size);
    if (!out)
        return;
    uint64_t entries = 0, end = 0;
    for (uint64_t next; entries < ZIP_ENTRY_LIMIT && (next = describe_entry(source, end, out));
         entries++)
        end = next;
    uint64_t directory_size = (uint64_t)ftello(out);
    fputs("PK\5\6", out);
    put_little_endian(out, 0, 4);
    put_little_endian(out, entries << 16 | entries, 4);
    put_little_endian(out, directory_size, 4);
    put_little_endian(out, end, 4);
    put_little_endian(out, 0, 2);
    fclose(out);
    source->size = end;
}

static zip_t *try_open(FILE *stream, bool rebuilds, zip_error_t *error) {
    Source *source = calloc(1, sizeof *source);
    if (!source)
        return NULL;
    source->stream = stream;
    source->size = (uint64_t)size_of_stream(stream);
    if (rebuilds)
        rebuild_directory(source);
    zip_source_t *served = zip_source_function_create(serve, source, error);
    if (!served) {
        serve(source, NULL, 0, ZIP_SOURCE_FREE);
        return NULL;
    }
    zip_t *zip = zip_open_from_source(served, ZIP_RDONLY, error);
    if (!zip)
        zip_source_free(served);
    return zip;
}

zip_t *zip_input_open(FILE *stream, bool *is_cut_short, Failure *failure) {
    zip_error_t error;
    zip_error_init(&error);
    zip_t *zip = try_open(stream, false, &error);
    *is_cut_short = !zip;
    if (!zip && !(zip = try_open(stream, true, &error)))
        failure_set(failure, "the zip archive is damaged: %s", zip_error_strerror(&error));
    zip_error_fini(&error);
    return zip;
}

bool zip_check_size(zip_t *zip, Failure *failure) {
    uint64_t left = (uint64_t)SESSION_LIMIT_GIB << 30;
    for (zip_int64_t i = 0; i < zip_get_num_entries(zip, 0); i++) {
        zip_stat_t entry;
        if (zip_stat_index(zip, (zip_uint64_t)i, 0, &entry) != 0)
            continue;
        if (entry.size > left)
            return fail(failure, "it unpacks to more than the limit of %d GiB", SESSION_LIMIT_GIB);
        left -= entry.size;
    }
    return true;
}
