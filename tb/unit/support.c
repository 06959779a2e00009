#include "support.h"

#include <ftw.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* Keeps everything reachable, so that the leak checker reports the product's leaks only. */
typedef struct Kept {
    struct Kept *next;
    void *block;
} Kept;

static Kept *kept;
static char scratch[PATH_MAX];

void *keep(void *block) {
    Kept *node = malloc(sizeof *node);
    if (!node || !block)
        abort();
    *node = (Kept){kept, block};
    kept = node;
    return block;
}

static const char *format_text(const char *format, va_list arguments) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    vfprintf(stream, format, arguments);
    fclose(stream);
    return keep(text);
}

const char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = format_text(format, arguments);
    va_end(arguments);
    return text;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch(void) {
    nftw(scratch, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
    if (!*scratch) {
        const char *chosen = getenv("LCD1621_BUILD");
        const char *build = keep(realpath(chosen ? chosen : "build", NULL));
        snprintf(scratch, sizeof scratch, "%s/scratch-XXXXXX", build);
        cr_assert(mkdtemp(scratch), "cannot make %s", scratch);
        atexit(remove_scratch);
        setenv("BUILD", build, 1);
        setenv("LCD1621", text_of("%s/lcd1621", build), 1);
        setenv("SCRATCH", scratch, 1);
        setenv("TMPDIR", scratch, 1); /* where the waveform of a mismatch goes */
    }
    return text_of("%s/%s", scratch, name);
}

const char *scratch_file(const char *name, const char *text) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
    return path;
}

const char *file_text(const char *path) {
    FILE *file = fopen(path, "rb");
    cr_assert(file, "cannot read %s", path);
    fseek(file, 0, SEEK_END);
    size_t size = (size_t)ftell(file);
    rewind(file);
    char *text = keep(calloc(size + 1, 1));
    cr_assert_eq(fread(text, 1, size, file), size);
    fclose(file);
    return text;
}

Ran shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = format_text(format, arguments);
    va_end(arguments);
    const char *out = scratch_path(".out");
    const char *err = scratch_path(".err");
    /* Criterion marks its workers with BXFI_MAP, which would mislead a Criterion program in one. */
    int status = system(text_of("unset BXFI_MAP; (%s\n) </dev/null >\"$SCRATCH/.out\" "
                                "2>\"$SCRATCH/.err\"",
                                command));
    return (Ran){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), file_text(out),
                 file_text(err)};
}

json_t *json_output(Ran ran) {
    json_error_t error;
    json_t *object = json_loads(ran.out, JSON_REJECT_DUPLICATES, &error);
    cr_assert(json_is_object(object), "not a JSON object (%s):\n%s%s", error.text, ran.out,
              ran.err);
    return keep(object);
}

const char *json_text_at(json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    cr_assert(text, "no string \"%s\"", key);
    return text;
}

json_int_t json_integer_at(json_t *object, const char *key) {
    json_t *value = json_object_get(object, key);
    cr_assert(json_is_integer(value), "no integer \"%s\"", key);
    return json_integer_value(value);
}

json_t *finding_in(json_t *report, const char *rule) {
    json_t *findings = json_object_get(report, "findings");
    cr_assert(json_is_array(findings), "no findings array");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        if (strcmp(json_text_at(json_array_get(findings, i), "rule"), rule) == 0)
            return json_array_get(findings, i);
    }
    return NULL;
}

const char *shared_capture(const char *name) {
    const char *path = text_of("../shared/captures/%s", name);
    if (access(path, R_OK) != 0) {
        fprintf(stderr, "skipped %s: %s is absent\n", criterion_current_test->name, path);
        cr_skip_test("%s is absent", path);
    }
    return path;
}
