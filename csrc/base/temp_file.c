#include "base/temp_file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *temp_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && access(folder, W_OK | X_OK) == 0 ? folder : "/tmp";
}

FILE *temp_file_open(void) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/lcd1621-XXXXXX", temp_folder());
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return NULL;
    unlink(path);
    FILE *file = fdopen(descriptor, "w+b");
    if (!file)
        close(descriptor);
    return file;
}

bool temp_file_rewind(FILE *file, Failure *failure) {
    return (fflush(file) == 0 && !ferror(file) && fseeko(file, 0, SEEK_SET) == 0) ||
           fail_temporary(failure);
}

bool fail_temporary(Failure *failure) {
    const char *cause = strerror(errno);
    return fail(failure, "cannot write a temporary file in %s: %s", temp_folder(), cause);
}
