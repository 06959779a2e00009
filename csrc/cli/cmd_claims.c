#include "cli/subcommands.h"

static int claims_main(const Subcommand *self, int argc, char **argv) {
    (void)argc, (void)argv;
    Failure failure;
    failure_set(&failure, "%s is not built yet", self->name);
    return refuse(&failure);
}

const Subcommand CLAIMS_COMMAND = {"claims", "", "not built yet", "", claims_main};
