/* What the rig's program can do. Each returns an exit status, as lcd1621 does. */
#ifndef TB_FPGA_RIG_COMMANDS_H
#define TB_FPGA_RIG_COMMANDS_H

#include "cli/command.h"

extern const Subcommand RIG_PLAY, RIG_HOST, RIG_SWEEP, RIG_PADS, RIG_SERVE, RIG_BUTTONS;

#endif
