/* libzip's reading of one entry. */
#include "web/stand_ins/zip_archive.h"

#include <stdlib.h>
#include <zlib.h>

struct zip_file {
    zip_t *zip;
    const ZipEntry *entry;
    uint64_t next, packed_left, given;
    uLong crc;
    bool is_damaged;
    z_stream zlib;
    uint8_t input[1 << 14];
};

static zip_file_t *refuse(zip_t *zip, int code) {
    zip->error.zip_err = code;
    return NULL;
}

zip_file_t *zip_fopen_index(zip_t *zip, zip_uint64_t index, zip_flags_t flags) {
    (void)flags;
    if (index >= zip->count)
        return refuse(zip, ZIP_ER_NOENT);
    const ZipEntry *entry = &zip->entries[index];
    uint8_t header[30];
    if (entry->is_encrypted)
        return refuse(zip, ZIP_ER_NOPASSWD);
    if (entry->method != ZIP_CM_STORE && entry->method != ZIP_CM_DEFLATE)
        return refuse(zip, ZIP_ER_COMPNOTSUPP);
    if (!zip_read_at(zip, entry->header_at, header, sizeof header))
        return refuse(zip, ZIP_ER_INCONS);
    zip_file_t *file = calloc(1, sizeof *file);
    if (!file || inflateInit2(&file->zlib, -MAX_WBITS) != Z_OK) {
        free(file);
        return refuse(zip, ZIP_ER_MEMORY);
    }
    file->zip = zip;
    file->entry = entry;
    file->next =
        entry->header_at + sizeof header + zip_number(header + 26, 2) + zip_number(header + 28, 2);
    file->packed_left = entry->packed_size;
    return file;
}

zip_file_t *zip_fopen(zip_t *zip, const char *name, zip_flags_t flags) {
    return zip_fopen_index(zip, (zip_uint64_t)zip_name_locate(zip, name, 0), flags);
}

static size_t read_stored(zip_file_t *file, uint8_t *out, size_t size) {
    size = size < file->packed_left ? size : (size_t)file->packed_left;
    if (!zip_read_at(file->zip, file->next, out, size)) {
        file->is_damaged = true;
        return 0;
    }
    file->next += size;
    file->packed_left -= size;
    return size;
}

static size_t read_deflated(zip_file_t *file, uint8_t *out, size_t size) {
    z_stream *zlib = &file->zlib;
    zlib->next_out = out;
    zlib->avail_out = (uInt)size;
    int result = Z_OK;
    while (zlib->avail_out && result == Z_OK) {
        if (!zlib->avail_in) {
            zlib->next_in = file->input;
            zlib->avail_in = (uInt)read_stored(file, file->input, sizeof file->input);
        }
        result = inflate(zlib, Z_NO_FLUSH);
    }
    file->is_damaged |= result != Z_OK && result != Z_STREAM_END;
    return size - zlib->avail_out;
}

/* What could be read of a damaged entry comes first, and the error with the next call. */
zip_int64_t zip_fread(zip_file_t *file, void *bytes, zip_uint64_t size) {
    if (file->is_damaged)
        return -1;
    if (size == 0)
        return 0;
    size_t got = file->entry->method == ZIP_CM_STORE ? read_stored(file, bytes, (size_t)size)
                                                     : read_deflated(file, bytes, (size_t)size);
    file->crc = crc32(file->crc, bytes, (uInt)got);
    file->given += got;
    if (got == 0)
        file->is_damaged |= file->given != file->entry->size || file->crc != file->entry->crc;
    return got == 0 && file->is_damaged ? -1 : (zip_int64_t)got;
}

int zip_fclose(zip_file_t *file) {
    inflateEnd(&file->zlib);
    free(file);
    return 0;
}
