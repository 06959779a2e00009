/* What every subcommand shares: its description, its command line and its exit status. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "base/options.h"

typedef struct Subcommand Subcommand;

struct Subcommand {
    const char *name;
    const char *operands; /* "FILE...", "FILE" or "": also how many it takes */
    const char *summary;  /* one line */
    const char *examples; /* whole lines */
    int (*main)(const Subcommand *self, int argc, char **argv); /* argv[0] is its name */
};

/* Returns true to go on. Otherwise it has printed the help or an error, and set `status`. */
bool options_parse(const Subcommand *command, int argc, char **argv, const OptionGroup *groups,
                   size_t group_count, Operands *operands, int *status);

/* Prints the failure on standard error, and returns EXIT_BAD_INPUT, or EXIT_INTERRUPTED after a
 * signal, which is then the likely cause. */
int refuse(const Failure *failure);

#endif
