/* Why something could not be done, in words for the user. */
#ifndef BASE_FAILURE_H
#define BASE_FAILURE_H

#include "base/macros.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char text[2048];
} Failure;

/* Control characters in the result become '?', so that users' text cannot drive a terminal. So do
 * bytes that are not UTF-8, such as the start of a character that a "%.40s" has cut. */
void failure_set(Failure *failure, const char *format, ...) PRINTF_LIKE(2);

/* Gives "file:line: cause", or "file: cause" for line 0. The arguments may be failure->text. */
void failure_set_at(Failure *failure, const char *file, uint64_t line, const char *format, ...)
    PRINTF_LIKE(4);

/* Users' text, made safe in the same way, for `printable_text(name).text` in a printf call. */
static inline Failure printable_text(const char *text) {
    Failure safe;
    failure_set(&safe, "%s", text);
    return safe;
}

static inline bool failure_result(void) {
    return false;
}

/* For `return fail(...)`. They are macros so that static analysis sees the false. */
#define fail(...) (failure_set(__VA_ARGS__), failure_result())
#define fail_at(...) (failure_set_at(__VA_ARGS__), failure_result())

#endif
