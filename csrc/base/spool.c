#include "base/spool.h"

#include "base/temp_file.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static size_t part_in_block(uint64_t at, size_t count) {
    size_t room = SPOOL_BLOCK - (size_t)(at % SPOOL_BLOCK);
    return count < room ? count : room;
}

static void store_block(Spool *spool) {
    if (spool->error)
        return;
    if (!spool->file)
        spool->file = temp_file_open();
    if (!spool->file || fwrite(spool->last, SPOOL_BLOCK, 1, spool->file) != 1 ||
        fflush(spool->file) != 0)
        spool->error = errno ? errno : EIO;
}

void spool_add(Spool *spool, const void *bytes, size_t count) {
    for (const uint8_t *next = bytes; count;) {
        size_t some = part_in_block(spool->size, count);
        memcpy(spool->last + spool->size % SPOOL_BLOCK, next, some);
        spool->size += some;
        next += some;
        count -= some;
        if (spool->size % SPOOL_BLOCK == 0)
            store_block(spool);
    }
}

bool spool_is_whole(const Spool *spool, Failure *failure) {
    if (!spool->error)
        return true;
    errno = spool->error;
    return fail_temporary(failure);
}

void spool_close(Spool *spool) {
    if (spool->file)
        fclose(spool->file);
    spool->file = NULL;
}

static bool load_block(SpoolReader *reader) {
    const Spool *spool = reader->spool;
    if (spool->size - reader->at >= SPOOL_BLOCK)
        return pread(fileno(spool->file), reader->block, SPOOL_BLOCK, (off_t)reader->at) ==
               SPOOL_BLOCK;
    memcpy(reader->block, spool->last, (size_t)(spool->size - reader->at));
    return true;
}

bool spool_read(SpoolReader *reader, void *bytes, size_t count) {
    if (reader->spool->error || count > reader->spool->size - reader->at)
        return false;
    for (uint8_t *next = bytes; count;) {
        if (reader->at % SPOOL_BLOCK == 0 && !load_block(reader))
            return false;
        size_t some = part_in_block(reader->at, count);
        memcpy(next, reader->block + reader->at % SPOOL_BLOCK, some);
        reader->at += some;
        next += some;
        count -= some;
    }
    return true;
}
