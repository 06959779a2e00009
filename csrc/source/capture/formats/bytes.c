#include "source/capture/formats/bytes.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

void bytes_close(Bytes *bytes) {
    if (bytes->entry)
        zip_fclose(bytes->entry);
    memset(bytes, 0, offsetof(Bytes, buffer));
}

void bytes_open_file(Bytes *bytes, FILE *stream, uint64_t offset) {
    bytes_close(bytes);
    bytes->stream = stream;
    bytes->offset = offset;
}

static void open_named_entry(Bytes *bytes) {
    zip_stat_t status;
    if (zip_stat(bytes->zip, bytes->entry_name, 0, &status) != 0)
        return;
    bytes->entry = zip_fopen_index(bytes->zip, status.index, 0);
    bytes->is_damaged = !bytes->entry;
    bytes->left = status.size;
}

void bytes_open_entry(Bytes *bytes, zip_t *zip, const char *name) {
    bytes_close(bytes);
    bytes->zip = zip;
    snprintf(bytes->entry_name, sizeof bytes->entry_name, "%s", name);
    open_named_entry(bytes);
}

static void open_chunk(Bytes *bytes, unsigned chunk) {
    bytes->chunk = chunk;
    snprintf(bytes->entry_name + bytes->prefix_length,
             sizeof bytes->entry_name - bytes->prefix_length, "%u", chunk);
    open_named_entry(bytes);
}

void bytes_open_chunks(Bytes *bytes, zip_t *zip, const char *prefix, unsigned first) {
    bytes_close(bytes);
    bytes->zip = zip;
    bytes->is_chunked = true;
    snprintf(bytes->entry_name, sizeof bytes->entry_name, "%.100s", prefix);
    bytes->prefix_length = strlen(bytes->entry_name);
    open_chunk(bytes, first);
}

bool bytes_miss_a_chunk(const Bytes *bytes) {
    for (zip_int64_t i = 0; bytes->is_chunked && i < zip_get_num_entries(bytes->zip, 0); i++) {
        const char *name = zip_get_name(bytes->zip, (zip_uint64_t)i, 0);
        if (name && strncmp(name, bytes->entry_name, bytes->prefix_length) == 0 &&
            strtoul(name + bytes->prefix_length, NULL, 10) > bytes->chunk)
            return true;
    }
    return false;
}

/* An entry that unpacks to more than it declares is damaged, so the declared sizes bound the work.
 */
static size_t read_entries(Bytes *bytes) {
    while (bytes->entry && !bytes->is_damaged) {
        zip_int64_t size = zip_fread(bytes->entry, bytes->buffer, sizeof bytes->buffer);
        bytes->is_damaged = size < 0 || (uint64_t)size > bytes->left;
        if (bytes->is_damaged)
            break;
        bytes->left -= (uint64_t)size;
        if (size)
            return (size_t)size;
        zip_fclose(bytes->entry);
        bytes->entry = NULL;
        if (bytes->is_chunked)
            open_chunk(bytes, bytes->chunk + 1);
    }
    return 0;
}

bool bytes_fill(Bytes *bytes) {
    if (bytes->at < bytes->size)
        return true;
    bytes->at = bytes->size = 0;
    if (!bytes->stream) {
        bytes->size = read_entries(bytes);
    } else if (bytes->offset < INT64_MAX &&
               fseeko(bytes->stream, (off_t)bytes->offset, SEEK_SET) == 0) {
        bytes->size = fread(bytes->buffer, 1, sizeof bytes->buffer, bytes->stream);
        bytes->is_damaged = ferror(bytes->stream);
    }
    return bytes->size > 0;
}

size_t bytes_read(Bytes *bytes, void *out, size_t size) {
    size_t done = 0;
    while (done < size && bytes_fill(bytes)) {
        size_t step = bytes->size - bytes->at < size - done ? bytes->size - bytes->at : size - done;
        if (out)
            memcpy((unsigned char *)out + done, bytes->buffer + bytes->at, step);
        bytes->at += step;
        bytes->offset += step;
        done += step;
    }
    bytes->ran_out |= done < size;
    return done;
}

uint64_t bytes_number(Bytes *bytes, size_t size) {
    unsigned char digits[sizeof(uint64_t)];
    if (bytes_read(bytes, digits, size) < size)
        return 0;
    uint64_t number = 0;
    while (size--)
        number = number << 8 | digits[size];
    return number;
}

double bytes_double(Bytes *bytes) {
    union {
        uint64_t bits;
        double number;
    } both = {bytes_number(bytes, sizeof both)};
    return both.number;
}

float bytes_float(Bytes *bytes) {
    union {
        uint32_t bits;
        float number;
    } both = {(uint32_t)bytes_number(bytes, sizeof both)};
    return both.number;
}
