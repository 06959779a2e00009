/* Shared by the tests, which run from the top of the source tree, each in a process of its own.
 * What these functions return is freed when that process ends. */
#ifndef TB_UNIT_SUPPORT_H
#define TB_UNIT_SUPPORT_H

#include "base/failure.h"

#include <criterion/criterion.h>
#include <jansson.h>
#include <string.h>

/* The one limit for tests that could hang: with several, Criterion's runner leaks a timer. */
enum { HANG_SECONDS = 300 };

typedef struct {
    int status; /* the exit status, or 128 + the signal */
    const char *out, *err;
} Ran;

/* Runs a shell command. In it $BUILD is the build folder, $LCD1621 is the program and $SCRATCH is
 * this test's own empty folder, all as absolute paths. */
Ran shell(const char *format, ...) PRINTF_LIKE(1);

/* Runs the program with these arguments, which the shell splits. */
#define lcd1621(...) shell("\"$LCD1621\" " __VA_ARGS__)

/* Standard output, which must be one JSON object and nothing else. */
json_t *json_output(Ran ran);
const char *json_text_at(json_t *object, const char *key);
json_int_t json_integer_at(json_t *object, const char *key);

/* Null if the report has no finding of that rule. */
json_t *finding_in(json_t *report, const char *rule);

/* Gives a block of the test's own to the process, like those that are returned here. */
void *keep(void *block);

const char *text_of(const char *format, ...) PRINTF_LIKE(1);
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *text); /* writes it; returns its path */
const char *file_text(const char *path);

/* The path of a real capture. Where they are absent the test is skipped, and says so. */
const char *shared_capture(const char *name);

#define assert_contains(text, part)                                                                \
    cr_assert(strstr(text, part), "\"%s\" is not in:\n%s", part, text)
#define assert_lacks(text, part) cr_assert(!strstr(text, part), "\"%s\" is in:\n%s", part, text)
#define assert_status(ran, expected)                                                               \
    cr_assert_eq((ran).status, expected, "status %d, not %d:\n%s%s", (ran).status, expected,       \
                 (ran).out, (ran).err)

#endif
