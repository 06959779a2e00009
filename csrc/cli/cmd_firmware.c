#include "cli/attend.h"
#include "cli/subcommands.h"
#include "run/firmware.h"

static int firmware_main(const Subcommand *self, int argc, char **argv) {
    FirmwareOptions options;
    OptionGroup groups[FIRMWARE_GROUPS];
    firmware_options(&options, groups);
    Operands operands;
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), &operands, &status))
        return status;
    Failure failure;
    return attend_and_report(run_open_firmware(&options, operands.words[0], &failure), &failure);
}

const Subcommand FIRMWARE_COMMAND = {
    "firmware",
    "FILE",
    "Run AVR firmware (ELF or Intel HEX) with the chip on its pins.",
    "lcd1621 firmware display.elf --glass six-digit\n"
    "lcd1621 firmware sketch.hex --pins cs=PB2,wr=PB5,data=PB3 --for 5s --wave run.fst\n"
    "lcd1621 firmware clock.hex --mcu attiny85 --freq 8MHz --chip ht1621 --strict\n",
    firmware_main,
};
