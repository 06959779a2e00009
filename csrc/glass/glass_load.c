/* Finds a glass by its path or its name. */
#include "base/lines.h"
#include "base/paths.h"
#include "glass/artwork.h"
#include "glass/glass.h"
#include "glass/shipped.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { ICONS_IN_A_ROW = 6 };

static bool read_and_close(Glass *glass, FILE *stream, const char *name, Failure *failure) {
    bool read = glass_read(glass, stream, name, failure);
    fclose(stream);
    return read;
}

bool glass_parse(Glass *glass, const char *text, const char *name, Failure *failure) {
    const char *lines = *text ? text : "\n"; /* fmemopen may refuse an empty buffer */
    FILE *stream = fmemopen((void *)lines, strlen(lines), "r");
    if (!stream)
        return fail(failure, "out of memory");
    return read_and_close(glass, stream, name, failure);
}

static bool load_shipped(Glass *glass, const char *name, Failure *failure) {
    Failure names = {""};
    for (const ShippedGlass *shipped = SHIPPED_GLASSES; shipped->name; shipped++) {
        if (strcasecmp(name, shipped->name) == 0)
            return glass_parse(glass, shipped->text, name, failure);
        failure_set(&names, "%s%s%s", names.text, *names.text ? ", " : "", shipped->name);
    }
    return fail_at(failure, name, 0, "no such file, and not one of the built-in glasses (%s)",
                   names.text);
}

/* Pictures read it again, but a fault should show before the run and not after it. */
static bool check_artwork(const Glass *glass, uint8_t dots[LCD1621_SEGS], Failure *failure) {
    static const uint8_t BLANK[LCD1621_SEGS];
    struct stat file;
    if (stat(glass->artwork, &file) != 0 || !S_ISREG(file.st_mode))
        return fail_at(failure, glass->artwork, 0, "the artwork is not there, or is not a file");
    char *markup = artwork_load(glass->artwork, BLANK, dots, failure);
    bool is_sound = markup != NULL;
    free(markup);
    return is_sound;
}

/* Artwork alone makes a glass of icons, named as their dots are. */
static bool finish_artwork(Glass *glass, Failure *failure) {
    uint8_t dots[LCD1621_SEGS];
    if (!*glass->artwork)
        return true;
    if (!check_artwork(glass, dots, failure))
        return false;
    if (glass->count > 0)
        return true;
    for (unsigned number = 0; number < DOT_COUNT; number++) {
        Dot dot = dot_numbered(number);
        if (!dot_is_lit(dot, dots))
            continue;
        if (glass->count % (ICONS_IN_A_ROW + 1) == ICONS_IN_A_ROW)
            glass->elements[glass->count++] = (GlassElement){.kind = GLASS_ROW};
        GlassElement *icon = &glass->elements[glass->count++];
        *icon = (GlassElement){.kind = GLASS_ICON, .dots[0] = dot};
        snprintf(icon->name, sizeof icon->name, "com%u-seg%u", dot.com, dot.seg);
    }
    return true;
}

bool names_glass_file(const char *path_or_name) {
    struct stat file;
    return strchr(path_or_name, '/') || strcmp(path_or_name, "-") == 0 ||
           (stat(path_or_name, &file) == 0 && !S_ISDIR(file.st_mode));
}

bool glass_load(Glass *glass, const char *path_or_name, Failure *failure) {
    if (!names_glass_file(path_or_name))
        return load_shipped(glass, path_or_name, failure);
    if (has_extension(path_or_name, ".svg")) {
        glass->count = glass->shape_count = 0;
        snprintf(glass->artwork, sizeof glass->artwork, "%s", path_or_name);
        return finish_artwork(glass, failure);
    }
    FILE *stream = input_open(path_or_name, failure);
    return stream && read_and_close(glass, stream, path_or_name, failure) &&
           finish_artwork(glass, failure);
}
