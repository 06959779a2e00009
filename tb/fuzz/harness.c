#include "harness.h"

#include "base/utf8_char.h"
#include "report/report.h"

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

RunOptions fuzz_options(void) {
    RunOptions options = RUN_DEFAULTS;
    options.board.engine = LCD1621_ENGINE_MODEL;
    options.may_report_json = true;
    return options;
}

void bound(Run *run) {
    Budget *budget = malloc(sizeof *budget);
    require(budget, "out of memory");
    *budget = (Budget){run->bench, 0};
    require(bench_watch(run->bench, &(Watcher){budget, .progress = spend, .close = free}),
            "cannot bound the run");
}

static void require_parsed(Page *page) {
    json_t *report = json_loads(page_end(page), 0, NULL);
    require(report, "the report is not JSON: %s", page->text);
    json_decref(report);
    free(page->text);
}

void run_out(Run *run) {
    run_finish(run);
    const BenchTotals *totals = bench_totals(run->bench);
    require(!totals->mismatches, "the model broke the physics: %s", totals->first_mismatch.text);

    Page page;
    report_text(run, page_begin(&page));
    free(page_end(&page));
    report_json(run, page_begin(&page));
    require_parsed(&page);
}

/* Users' text must be escaped, so tags open and close by turns, and each & begins an entity. */
void require_markup(const char *svg) {
    require(are_printable_lines(svg), "the SVG is not printable");
    bool in_tag = false;
    for (const char *c = svg; (c = strpbrk(c, "<>&")); c++) {
        if (*c == '&') {
            require(c[1 + strspn(c + 1, "ampltgquos#0123456789")] == ';', "a bare &: %.40s", c);
        } else {
            require(in_tag == (*c == '>'), "a stray bracket: %.40s", c);
            in_tag = !in_tag;
        }
    }
}

void require_json(json_t *report) {
    require(report, "the report cannot be put in JSON");
    Page page;
    json_print(page_begin(&page), report);
    require_parsed(&page);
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

bool are_printable_lines(const char *text) {
    for (size_t length; *text; text += length) {
        if (!(length = *text == '\n' ? 1 : printable_char_length(text)))
            return false;
    }
    return true;
}
