/* The one parser of options, for the program, the library and sketches. A table serves both
 * parsing and --help. */
#ifndef BASE_OPTIONS_H
#define BASE_OPTIONS_H

#include "base/failure.h"

#include <stddef.h>
#include <stdio.h>

enum {
    EXIT_PASSED = 0,
    EXIT_CHECK_FAILED = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_INTERRUPTED = 130,
    EXIT_PIPE_CLOSED = 141, /* as a shell reports a death by SIGPIPE */
};

typedef struct Option Option;

/* `field` is the option's place in its group's target. `value` is null for a flag. */
typedef bool OptionTaker(void *field, const Option *option, const char *value, Failure *failure);

struct Option {
    const char *name;  /* without the dashes; null ends a table */
    const char *value; /* "FILE", or null for a flag */
    const char *help;
    OptionTaker *take;
    size_t offset; /* of the field in the target */
};

OptionTaker take_flag;  /* bool */
OptionTaker take_text;  /* const char * */
OptionTaker take_time;  /* lcd1621_time */
OptionTaker take_count; /* uint64_t */

typedef struct {
    char **words;
    size_t count;
} Operands;

typedef struct {
    const char *title;
    const Option *options;
    void *target;
    Operands *copy; /* if not null, gets the words that this group took, and must have room */
} OptionGroup;

typedef enum { OPTIONS_TAKEN, OPTIONS_WANT_HELP, OPTIONS_REFUSED } OptionsResult;

/* Takes the options out of `words`, and leaves the operands. */
OptionsResult options_take(Operands *words, const OptionGroup *groups, size_t group_count,
                           Failure *failure);

void options_print_help(FILE *out, const OptionGroup *groups, size_t group_count);

#endif
