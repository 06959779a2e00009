/* Mutates one file inside a zip archive, since a change from outside only breaks its checksum. */
#include "harness.h"

#include <stdlib.h>
#include <zip.h>

/* The archive owns the new content. */
static bool mutate_entry(zip_t *zip, zip_uint64_t index, size_t room) {
    zip_file_t *file = zip_fopen_index(zip, index, 0);
    if (!file)
        return false;
    uint8_t *content = malloc(room);
    require(content, "out of memory");
    zip_int64_t size = zip_fread(file, content, room);
    zip_fclose(file);
    size_t new_size = LLVMFuzzerMutate(content, size > 0 ? (size_t)size : 0, room);
    zip_source_t *source = zip_source_buffer(zip, content, new_size, true);
    if (zip_file_replace(zip, index, source, 0) != 0) {
        zip_source_free(source);
        return false;
    }
    return zip_file_set_mtime(zip, index, 0, 0) == 0;
}

/* 0 if it does not fit. */
static size_t copy_out(zip_source_t *archive, uint8_t *data, size_t room) {
    zip_stat_t status;
    if (zip_source_stat(archive, &status) != 0 || status.size > room ||
        zip_source_open(archive) != 0)
        return 0;
    zip_int64_t size = zip_source_read(archive, data, status.size);
    zip_source_close(archive);
    return size > 0 ? (size_t)size : 0;
}

/* libzip frees even a borrowed buffer that it rewrites, so the bytes go into one of its own. */
static zip_source_t *source_holding(const uint8_t *data, size_t size) {
    zip_source_t *source = zip_source_buffer_create(NULL, 0, false, NULL);
    require(source && zip_source_begin_write(source) == 0 &&
                zip_source_write(source, data, size) >= 0 && zip_source_commit_write(source) == 0,
            "out of memory");
    return source;
}

static size_t mutate_inside(uint8_t *data, size_t size, size_t room, unsigned choice) {
    zip_source_t *archive = source_holding(data, size);
    zip_t *zip = zip_open_from_source(archive, 0, NULL);
    size_t new_size = 0;
    if (zip) {
        zip_source_keep(archive);
        zip_int64_t entries = zip_get_num_entries(zip, 0);
        if (entries > 0 && mutate_entry(zip, choice % (zip_uint64_t)entries, room) &&
            zip_close(zip) == 0)
            new_size = copy_out(archive, data, room);
        else
            zip_discard(zip);
    }
    zip_source_free(archive);
    return new_size;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    size_t new_size = leaves_damaged(seed) ? 0 : mutate_inside(data, size, room, seed >> 2);
    return new_size ? new_size : LLVMFuzzerMutate(data, size, room);
}
