#include "base/safe_file.h"

#include "base/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Not mkstemp: open() applies the umask, which a library cannot read without changing it. */
static int create_temp(SafeFile *file) {
    size_t size = strlen(file->path) + 48;
    char *name = malloc(size);
    for (unsigned attempt = 0; name && attempt < 1000; attempt++) {
        snprintf(name, size, "%s.%ld-%u.part", file->path, (long)getpid(), attempt);
        int descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            file->temp_path = name;
            return descriptor;
        }
        if (errno != EEXIST)
            break;
    }
    free(name);
    return -1;
}

static FILE *open_temp(SafeFile *file, const struct stat *earlier) {
    if (earlier && access(file->path, W_OK) != 0)
        return NULL;
    int descriptor = create_temp(file);
    if (descriptor < 0)
        return NULL;
    if (earlier)
        fchmod(descriptor, earlier->st_mode & 0777);
    FILE *stream = fdopen(descriptor, "w+b");
    if (!stream)
        close(descriptor);
    return stream;
}

static bool give_up(SafeFile *file, const char *path, int error, Failure *failure) {
    failure_set_at(failure, path, 0, "cannot write: %s", strerror(error));
    safe_file_discard(file);
    return false;
}

static void (*prepare_for_file)(void);

void safe_file_prepare_with(void (*prepare)(void)) {
    prepare_for_file = prepare;
}

bool safe_file_open(SafeFile *file, const char *path, Failure *failure) {
    if (prepare_for_file)
        prepare_for_file();
    struct stat earlier;
    bool exists = stat(path, &earlier) == 0;
    bool is_special = exists && !S_ISREG(earlier.st_mode);
    /* Through a symbolic link, the file that it points to is replaced. The path is
     * absolute, since a user of the library may change folder before the commit. */
    *file = (SafeFile){.path = exists && !is_special ? realpath(path, NULL) : absolute_path(path)};
    if (!*path)
        errno = ENOENT;
    else if (file->path)
        file->stream = is_special ? fopen(path, "wb") : open_temp(file, exists ? &earlier : NULL);
    return file->stream || give_up(file, path, errno, failure);
}

int write_error(FILE *stream) {
    if (fflush(stream) != 0)
        return errno;
    if (!ferror(stream))
        return 0;
    /* The cause is gone unless the same write fails again. */
    return fputc('\n', stream) == EOF || fflush(stream) != 0 ? errno : EIO;
}

bool safe_file_commit(SafeFile *file, Failure *failure) {
    FILE *stream = file->stream;
    file->stream = NULL;
    int error = write_error(stream);
    if (fclose(stream) != 0 && !error)
        error = errno;
    if (!error && file->temp_path && rename(file->temp_path, file->path) != 0)
        error = errno;
    if (error)
        return give_up(file, file->path, error, failure);
    free(file->temp_path);
    file->temp_path = NULL;
    safe_file_discard(file);
    return true;
}

void safe_file_discard(SafeFile *file) {
    if (file->stream)
        fclose(file->stream);
    if (file->temp_path)
        unlink(file->temp_path);
    free(file->temp_path);
    free(file->path);
    *file = (SafeFile){0};
}
