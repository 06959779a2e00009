/* Finds a glass by its path or its name. */
#include "base/lines.h"
#include "glass/glass.h"
#include "glass/shipped.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool read_and_close(Glass *glass, FILE *stream, const char *name, Failure *failure) {
    bool read = glass_read(glass, stream, name, failure);
    fclose(stream);
    return read;
}

static bool load_shipped(Glass *glass, const char *name, Failure *failure) {
    Failure names = {""};
    for (const ShippedGlass *shipped = SHIPPED_GLASSES; shipped->name; shipped++) {
        if (strcasecmp(name, shipped->name) == 0) {
            FILE *stream = fmemopen((void *)shipped->text, strlen(shipped->text), "r");
            return stream ? read_and_close(glass, stream, name, failure)
                          : fail(failure, "out of memory");
        }
        failure_set(&names, "%s%s%s", names.text, *names.text ? ", " : "", shipped->name);
    }
    return fail_at(failure, name, 0, "no such file, and not one of the built-in glasses (%s)",
                   names.text);
}

bool glass_load(Glass *glass, const char *path_or_name, Failure *failure) {
    struct stat file;
    bool is_path = strchr(path_or_name, '/') || strcmp(path_or_name, "-") == 0 ||
                   (stat(path_or_name, &file) == 0 && !S_ISDIR(file.st_mode));
    if (!is_path)
        return load_shipped(glass, path_or_name, failure);
    FILE *stream = input_open(path_or_name, failure);
    return stream && read_and_close(glass, stream, path_or_name, failure);
}
