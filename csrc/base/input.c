#include "base/lines.h"
#include "base/temp_file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool copy_all(FILE *from, FILE *to, const char *path, Failure *failure) {
    char block[1 << 16];
    uint64_t total = 0;
    for (size_t size; (size = fread(block, 1, sizeof block, from)) > 0;) {
        total += size;
        if (total > (uint64_t)PIPE_LIMIT_GIB << 30)
            return fail_at(failure, path, 0, "a pipe may bring %d GiB at most; name a file instead",
                           PIPE_LIMIT_GIB);
        if (fwrite(block, 1, size, to) != size)
            break;
    }
    if (ferror(from))
        return fail_at(failure, path, 0, "cannot read: %s", strerror(errno));
    return temp_file_rewind(to, failure);
}

static FILE *temporary_copy(FILE *from, const char *path, Failure *failure) {
    FILE *copy = temp_file_open();
    if (!copy) {
        fail_temporary(failure);
    } else if (!copy_all(from, copy, path, failure)) {
        fclose(copy);
        copy = NULL;
    }
    return copy;
}

FILE *input_open(const char *path, Failure *failure) {
    if (strcmp(path, "-") == 0)
        return temporary_copy(stdin, "standard input", failure);

    FILE *stream = fopen(path, "rb");
    if (!stream) {
        failure_set_at(failure, path, 0, "cannot open: %s", strerror(errno));
        return NULL;
    }
    struct stat status = {0};
    if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode))
        return stream;

    FILE *copy = NULL;
    if (S_ISDIR(status.st_mode))
        failure_set_at(failure, path, 0, "is a directory, not a file");
    else
        copy = temporary_copy(stream, path, failure);
    fclose(stream);
    return copy;
}
