#include "base/failure.h"

#include "base/utf8_char.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

/* Builds the text apart, since the arguments may point into the failure itself. */
static void finish_text(Failure *failure, Failure *draft, size_t used, const char *format,
                        va_list arguments) {
    vsnprintf(draft->text + used, sizeof draft->text - used, format, arguments);
    mask_unprintable(draft->text, "\n");
    *failure = *draft;
}

void failure_set(Failure *failure, const char *format, ...) {
    Failure draft;
    va_list arguments;
    va_start(arguments, format);
    finish_text(failure, &draft, 0, format, arguments);
    va_end(arguments);
}

void failure_set_at(Failure *failure, const char *file, uint64_t line, const char *format, ...) {
    Failure draft;
    int used = line ? snprintf(draft.text, sizeof draft.text, "%.1000s:%" PRIu64 ": ", file, line)
                    : snprintf(draft.text, sizeof draft.text, "%.1000s: ", file);
    va_list arguments;
    va_start(arguments, format);
    finish_text(failure, &draft, (size_t)used, format, arguments);
    va_end(arguments);
}
