/* libzip's sources and errors. */
#include "web/stand_ins/zip_archive.h"

#include <stdlib.h>
#include <string.h>

void zip_error_init(zip_error_t *error) {
    *error = (zip_error_t){0};
}

void zip_error_fini(zip_error_t *error) {
    (void)error;
}

/* The program quotes these, so they are libzip's. */
const char *zip_error_strerror(zip_error_t *error) {
    switch (error->zip_err) {
    case ZIP_ER_MEMORY:
        return "Malloc failure";
    case ZIP_ER_NOENT:
        return "No such file";
    case ZIP_ER_NOZIP:
        return "Not a zip archive";
    case ZIP_ER_COMPNOTSUPP:
        return "Compression method not supported";
    case ZIP_ER_NOPASSWD:
        return "No password provided";
    default:
        return "Zip archive inconsistent";
    }
}

const char *zip_strerror(zip_t *zip) {
    return zip_error_strerror(&zip->error);
}

zip_int64_t zip_error_to_data(const zip_error_t *error, void *data, zip_uint64_t size) {
    const int codes[] = {error->zip_err, error->sys_err};
    if (size < sizeof codes)
        return -1;
    memcpy(data, codes, sizeof codes);
    return sizeof codes;
}

zip_source_t *zip_source_function_create(zip_source_callback serve, void *self,
                                         zip_error_t *error) {
    zip_source_t *source = malloc(sizeof *source);
    if (source)
        *source = (zip_source_t){serve, self};
    else
        error->zip_err = ZIP_ER_MEMORY;
    return source;
}

void zip_source_free(zip_source_t *source) {
    if (source)
        source->serve(source->self, NULL, 0, ZIP_SOURCE_FREE);
    free(source);
}

/* Only zip_read_at seeks, and always from the start. */
zip_int64_t zip_source_seek_compute_offset(zip_uint64_t position, zip_uint64_t length, void *data,
                                           zip_uint64_t data_length, zip_error_t *error) {
    (void)position, (void)data_length, (void)error;
    zip_int64_t offset = ((const zip_source_args_seek_t *)data)->offset;
    return (zip_uint64_t)offset <= length ? offset : -1;
}

bool zip_read_at(zip_t *zip, uint64_t offset, void *bytes, size_t size) {
    const zip_source_t *source = zip->source;
    zip_source_args_seek_t seek = {(zip_int64_t)offset, SEEK_SET};
    if (source->serve(source->self, &seek, sizeof seek, ZIP_SOURCE_SEEK) < 0)
        return false;
    for (size_t done = 0; done < size;) {
        zip_int64_t some =
            source->serve(source->self, (char *)bytes + done, size - done, ZIP_SOURCE_READ);
        if (some <= 0)
            return false;
        done += (size_t)some;
    }
    return true;
}
