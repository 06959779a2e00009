#include "cli/subcommands.h"

static int firmware_main(const Subcommand *self, int argc, char **argv) {
    (void)argc, (void)argv;
    Failure failure;
    failure_set(&failure, "%s is not built yet", self->name);
    return refuse(&failure);
}

const Subcommand FIRMWARE_COMMAND = {"firmware", "", "not built yet", "", firmware_main};
