/* libzip's opening of an archive, and its list of entries. */
#include "web/stand_ins/zip_archive.h"

#include <stdlib.h>
#include <string.h>

enum { END_SIZE = 22, LONGEST_COMMENT = 65535, RECORD_SIZE = 46 };

typedef struct {
    uint64_t count, start;
} Directory;

/* In a Zip64 archive a locator stands before the end record, and points to a wider one. */
static void widen_directory(zip_t *zip, uint64_t end_at, Directory *directory) {
    uint8_t locator[20], end[56];
    if (end_at < sizeof locator ||
        !zip_read_at(zip, end_at - sizeof locator, locator, sizeof locator))
        return;
    if (memcmp(locator, "PK\6\7", 4) != 0)
        return;
    if (zip_read_at(zip, zip_number(locator + 8, 8), end, sizeof end))
        *directory = (Directory){zip_number(end + 32, 8), zip_number(end + 48, 8)};
}

static bool find_directory(zip_t *zip, uint64_t size, Directory *directory) {
    uint8_t tail[END_SIZE + LONGEST_COMMENT];
    size_t length = size < sizeof tail ? (size_t)size : sizeof tail;
    if (length < END_SIZE || !zip_read_at(zip, size - length, tail, length))
        return false;
    for (size_t at = length - END_SIZE + 1; at-- > 0;) {
        if (memcmp(tail + at, "PK\5\6", 4) == 0) {
            *directory = (Directory){zip_number(tail + at + 10, 2), zip_number(tail + at + 16, 4)};
            widen_directory(zip, size - length + at, directory);
            return true;
        }
    }
    return false;
}

/* Of these three, those that do not fit 32 bits stand in the extra field of tag 1. */
static void widen_entry(ZipEntry *entry, const uint8_t *extra, size_t size) {
    uint64_t *const numbers[] = {&entry->size, &entry->packed_size, &entry->header_at};
    size_t at = 0;
    while (at + 4 <= size && zip_number(extra + at, 2) != 1)
        at += 4 + (size_t)zip_number(extra + at + 2, 2);
    at += 4;
    for (size_t i = 0; i < 3 && at + 8 <= size; i++) {
        if (*numbers[i] == UINT32_MAX) {
            *numbers[i] = zip_number(extra + at, 8);
            at += 8;
        }
    }
}

/* Moves `at` on to the next record. */
static bool read_entry(zip_t *zip, uint64_t *at, ZipEntry *entry) {
    uint8_t record[RECORD_SIZE];
    if (!zip_read_at(zip, *at, record, sizeof record) || memcmp(record, "PK\1\2", 4) != 0)
        return false;
    size_t name_size = (size_t)zip_number(record + 28, 2);
    size_t extra_size = (size_t)zip_number(record + 30, 2);
    *entry = (ZipEntry){.name = malloc(name_size + extra_size + 1),
                        .size = zip_number(record + 24, 4),
                        .packed_size = zip_number(record + 20, 4),
                        .header_at = zip_number(record + 42, 4),
                        .crc = (uint32_t)zip_number(record + 16, 4),
                        .method = (uint16_t)zip_number(record + 10, 2),
                        .is_encrypted = record[8] & 1};
    if (!entry->name || !zip_read_at(zip, *at + RECORD_SIZE, entry->name, name_size + extra_size))
        return false;
    widen_entry(entry, (const uint8_t *)entry->name + name_size, extra_size);
    entry->name[name_size] = '\0';
    *at += RECORD_SIZE + name_size + extra_size + zip_number(record + 32, 2);
    return true;
}

/* Returns a ZIP_ER_ code. */
static int read_directory(zip_t *zip) {
    zip_stat_t whole = {0};
    Directory directory;
    zip->source->serve(zip->source->self, &whole, sizeof whole, ZIP_SOURCE_STAT);
    zip->source->serve(zip->source->self, NULL, 0, ZIP_SOURCE_OPEN);
    if (!find_directory(zip, whole.size, &directory))
        return ZIP_ER_NOZIP;
    if (directory.count > whole.size / RECORD_SIZE)
        return ZIP_ER_INCONS;
    zip->entries = calloc((size_t)directory.count + 1, sizeof *zip->entries);
    if (!zip->entries)
        return ZIP_ER_MEMORY;
    while (zip->count < directory.count) {
        if (!read_entry(zip, &directory.start, &zip->entries[zip->count++]))
            return ZIP_ER_NOZIP;
    }
    return ZIP_ER_OK;
}

zip_t *zip_open_from_source(zip_source_t *source, int flags, zip_error_t *error) {
    (void)flags;
    zip_t *zip = calloc(1, sizeof *zip);
    error->zip_err = ZIP_ER_MEMORY;
    if (!zip)
        return NULL;
    zip->source = source;
    error->zip_err = read_directory(zip);
    if (error->zip_err == ZIP_ER_OK)
        return zip;
    zip->source = NULL; /* it stays the caller's */
    zip_discard(zip);
    return NULL;
}

void zip_discard(zip_t *zip) {
    if (!zip)
        return;
    for (size_t i = 0; i < zip->count; i++)
        free(zip->entries[i].name);
    free(zip->entries);
    zip_source_free(zip->source);
    free(zip);
}

zip_int64_t zip_get_num_entries(zip_t *zip, zip_flags_t flags) {
    (void)flags;
    return (zip_int64_t)zip->count;
}

const char *zip_get_name(zip_t *zip, zip_uint64_t index, zip_flags_t flags) {
    (void)flags;
    return index < zip->count ? zip->entries[index].name : NULL;
}

zip_int64_t zip_name_locate(zip_t *zip, const char *name, zip_flags_t flags) {
    (void)flags;
    for (size_t i = 0; i < zip->count; i++) {
        if (strcmp(zip->entries[i].name, name) == 0)
            return (zip_int64_t)i;
    }
    zip->error.zip_err = ZIP_ER_NOENT;
    return -1;
}

int zip_stat_index(zip_t *zip, zip_uint64_t index, zip_flags_t flags, zip_stat_t *stat) {
    (void)flags;
    if (index >= zip->count)
        return -1;
    const ZipEntry *entry = &zip->entries[index];
    *stat = (zip_stat_t){ZIP_STAT_NAME | ZIP_STAT_INDEX | ZIP_STAT_SIZE | ZIP_STAT_COMP_SIZE,
                         entry->name, index, entry->size, .comp_size = entry->packed_size};
    return 0;
}

int zip_stat(zip_t *zip, const char *name, zip_flags_t flags, zip_stat_t *stat) {
    return zip_stat_index(zip, (zip_uint64_t)zip_name_locate(zip, name, 0), flags, stat);
}
