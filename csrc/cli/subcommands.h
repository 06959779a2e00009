/* Each is defined in cmd_NAME.c. */
#ifndef CLI_SUBCOMMANDS_H
#define CLI_SUBCOMMANDS_H

#include "cli/command.h"

extern const Subcommand RUN_COMMAND;
extern const Subcommand REPLAY_COMMAND;
extern const Subcommand FIRMWARE_COMMAND;
extern const Subcommand RANDOM_COMMAND;
extern const Subcommand CLAIMS_COMMAND;
extern const Subcommand LEARN_COMMAND;
extern const Subcommand GLASS_COMMAND;
extern const Subcommand CHIPS_COMMAND;
extern const Subcommand VIEW_COMMAND;
extern const Subcommand MONITOR_COMMAND;

#endif
