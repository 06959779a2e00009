#include "cli/subcommands.h"

static int monitor_main(const Subcommand *self, int argc, char **argv) {
    (void)argc, (void)argv;
    Failure failure;
    failure_set(&failure, "%s is not built yet", self->name);
    return refuse(&failure);
}

const Subcommand MONITOR_COMMAND = {"monitor", "", "not built yet", "", monitor_main};
