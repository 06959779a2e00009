#include "cli/subcommands.h"

static int view_main(const Subcommand *self, int argc, char **argv) {
    (void)argc, (void)argv;
    Failure failure;
    failure_set(&failure, "%s is not built yet", self->name);
    return refuse(&failure);
}

const Subcommand VIEW_COMMAND = {"view", "", "not built yet", "", view_main};
