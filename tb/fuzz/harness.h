/* What the fuzzers share. Each input is a whole file, as a user would give it to the program. */
#ifndef TB_FUZZ_HARNESS_H
#define TB_FUZZ_HARNESS_H

#include "report/json_values.h"
#include "run/run.h"

#include <stdio.h>

/* libFuzzer's interface, whose own header is not for C. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t room);

#define INPUT_NAME "fuzzed.input"

/* A broken promise ends the process, so that libFuzzer keeps the input. */
_Noreturn void broken_promise(const char *format, ...) PRINTF_LIKE(1);
#define require(promise, ...) ((promise) ? (void)0 : broken_promise(__VA_ARGS__))

FILE *stream_of(const void *data, size_t size);

/* A refusal names the file and a cause, and cannot drive a terminal. Returns its line, or 0. */
uint64_t require_refusal(const Failure *failure);

/* The model alone, with every check. */
RunOptions fuzz_options(void);

/* Makes it halt itself after a few thousand events. */
void bound(Run *run);

/* Finishes the run, and requires sound frames and a report in both forms. */
void run_out(Run *run);

void require_markup(const char *svg);

/* Frees it. */
void require_json(json_t *report);

/* Text that is written to memory. */
typedef struct {
    FILE *stream;
    char *text;
    size_t size;
} Page;

FILE *page_begin(Page *page);
char *page_end(Page *page); /* the caller frees it */

unsigned count_lines(const char *text);

/* Valid UTF-8, with no control character but line ends. */
bool are_printable_lines(const char *text);

/* For a mutator that mends checksums: a few inputs are left damaged, to reach those refusals. */
static inline bool leaves_damaged(unsigned seed) {
    return seed % 4 == 0;
}

#endif
