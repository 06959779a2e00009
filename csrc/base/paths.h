/* What a path says about its file. */
#ifndef BASE_PATHS_H
#define BASE_PATHS_H

#include <stdbool.h>

/* `extension` has its dot, and fits in any letter case. */
bool has_extension(const char *path, const char *extension);

/* A copy that names the same file from any folder. The caller frees it; null if memory runs out. */
char *absolute_path(const char *path);

/* Whether two paths name one existing file: an output must not replace an input. `other` may be
 * "-", for standard input. */
bool is_same_file(const char *path, const char *other);

/* Likewise for two outputs, neither of which need exist yet. */
bool name_one_file(const char *path, const char *other);

#endif
