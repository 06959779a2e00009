#include "rig_commands.h"

#include <string.h>

int main(int argc, char **argv) {
    static const Subcommand *const COMMANDS[] = {&RIG_PLAY,  &RIG_HOST,    &RIG_SWEEP, &RIG_PADS,
                                                 &RIG_SERVE, &RIG_BUTTONS, NULL};
    for (size_t i = 0; argc > 1 && COMMANDS[i]; i++) {
        if (strcmp(argv[1], COMMANDS[i]->name) == 0)
            return COMMANDS[i]->main(COMMANDS[i], argc - 1, argv + 1);
    }
    fputs("Usage: rig COMMAND [options]\n", stderr);
    for (size_t i = 0; COMMANDS[i]; i++)
        fprintf(stderr, "  %-7s %s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
    return EXIT_BAD_INPUT;
}
