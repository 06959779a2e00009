/* Tables of command-line options. One table serves parsing and --help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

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
    const char *title;
    const Option *options;
    void *target;
} OptionGroup;

typedef struct Subcommand Subcommand;

struct Subcommand {
    const char *name;
    const char *operands; /* "FILE...", "FILE" or "": also how many it takes */
    const char *summary;  /* one line */
    const char *examples; /* whole lines */
    int (*main)(const Subcommand *self, int argc, char **argv); /* argv[0] is its name */
};

typedef struct {
    char **words;
    size_t count;
} Operands;

/* Returns true to go on. Otherwise it has printed the help or an error, and set `status`. */
bool options_parse(const Subcommand *command, int argc, char **argv, const OptionGroup *groups,
                   size_t group_count, Operands *operands, int *status);

/* Prints the failure on standard error, and returns EXIT_BAD_INPUT, or EXIT_INTERRUPTED after a
 * signal, which is then the likely cause. */
int refuse(const Failure *failure);

/* Prints a paragraph that starts at `column` and goes on at `indent`, and a line end. */
void print_wrapped(FILE *out, const char *text, int column, int indent);

#endif
