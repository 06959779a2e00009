/* Building a text in a fixed buffer. */
#ifndef BASE_APPEND_H
#define BASE_APPEND_H

#include "base/macros.h"

#include <stddef.h>
#include <stdint.h>

/* Adds to the string in `text`, and cuts what does not fit. */
void append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3);

#define APPEND(array, ...) append(array, sizeof(array), __VA_ARGS__)

/* "s", or "" for one. */
static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
