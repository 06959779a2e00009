#include "cli/subcommands.h"

static int replay_main(const Subcommand *self, int argc, char **argv) {
    (void)argc, (void)argv;
    Failure failure;
    failure_set(&failure, "%s is not built yet", self->name);
    return refuse(&failure);
}

const Subcommand REPLAY_COMMAND = {"replay", "", "not built yet", "", replay_main};
