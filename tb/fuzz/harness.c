#include "harness.h"

#include "base/utf8_char.h"
#include "check/checks.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PROGRESS_CALLS = 8 };

void broken_promise(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("ERROR: broken promise: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}

FILE *stream_of(const void *data, size_t size) {
    FILE *stream = fmemopen((void *)data, size, "r");
    require(stream, "cannot open %zu bytes as a stream", size);
    return stream;
}

uint64_t require_refusal(const Failure *failure) {
    static const char PLACE[] = INPUT_NAME ":";
    const char *text = failure->text;
    require(strncmp(text, PLACE, strlen(PLACE)) == 0, "the refusal names no file: %s", text);
    char *cause;
    uint64_t line = strtoull(text + strlen(PLACE), &cause, 10);
    require(cause[strspn(cause, ": ")], "the refusal names no cause: %s", text);
    for (const char *c = text; *c; c++)
        require((unsigned char)*c >= ' ' || *c == '\n', "the refusal holds the byte %d", *c);
    return line;
}

typedef struct {
    Bench *bench;
    unsigned calls;
} Budget;

static void spend(void *self, lcd1621_time time) {
    (void)time;
    Budget *budget = self;
    if (++budget->calls == MOST_PROGRESS_CALLS)
        bench_halt(budget->bench);
}

Bench *bounded_bench(const Board *board) {
    Board model_only = *board;
    model_only.engine = LCD1621_ENGINE_MODEL;
    Bench *bench = bench_open(&model_only);
    Budget *budget = malloc(sizeof *budget);
    require(bench && budget, "out of memory");
    *budget = (Budget){bench, 0};
    require(bench_watch(bench, &(Watcher){budget, .progress = spend, .close = free}) &&
                timing_check_attach(bench) && diagnosis_attach(bench),
            "cannot attach the checks");
    return bench;
}

void run_out(Bench *bench) {
    bench_run_frames(bench, 2);
    bench_finish(bench);
    const BenchTotals *totals = bench_totals(bench);
    require(!totals->mismatches, "the model broke the physics: %s", totals->first_mismatch.text);
}

FILE *page_begin(Page *page) {
    page->stream = open_memstream(&page->text, &page->size);
    require(page->stream, "out of memory");
    return page->stream;
}

char *page_end(Page *page) {
    require(fclose(page->stream) == 0, "out of memory");
    return page->text;
}

unsigned count_lines(const char *text) {
    unsigned lines = 0;
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

bool is_printable(const char *text) {
    for (size_t length; *text; text += length) {
        if (!(length = *text == '\n' ? 1 : printable_char_length(text)))
            return false;
    }
    return true;
}
