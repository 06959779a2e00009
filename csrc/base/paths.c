#include "base/paths.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

char *absolute_path(const char *path) {
    char folder[PATH_MAX];
    if (*path == '/' || !getcwd(folder, sizeof folder))
        return strdup(path);
    size_t size = strlen(folder) + strlen(path) + 2;
    char *whole = malloc(size);
    if (whole)
        snprintf(whole, size, "%s/%s", folder, path);
    return whole;
}

bool is_same_file(const char *path, const char *other) {
    struct stat one, two;
    int result = strcmp(other, "-") == 0 ? fstat(STDIN_FILENO, &two) : stat(other, &two);
    return stat(path, &one) == 0 && result == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == two.st_dev && one.st_ino == two.st_ino;
}

bool name_one_file(const char *path, const char *other) {
    const char *const paths[] = {path, other};
    const char *names[2];
    struct stat folders[2];
    for (size_t i = 0; i < 2; i++) {
        const char *slash = strrchr(paths[i], '/');
        names[i] = slash ? slash + 1 : paths[i];
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s.", (int)(names[i] - paths[i]), paths[i]);
        if (stat(folder, &folders[i]) != 0)
            return false;
    }
    return is_same_file(path, other) ||
           (strcmp(names[0], names[1]) == 0 && folders[0].st_dev == folders[1].st_dev &&
            folders[0].st_ino == folders[1].st_ino);
}
