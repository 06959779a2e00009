/* A run that an emulated AVR drives. */
#ifndef RUN_FIRMWARE_H
#define RUN_FIRMWARE_H

#include "run/run.h"
#include "source/mcu/wiring.h"

typedef struct {
    RunOptions run;
    const char *pins, *mcu;
    uint32_t hz;
    lcd1621_time span;
} FirmwareOptions;

enum { FIRMWARE_GROUPS = 1 + RUN_GROUPS };

/* Sets the defaults, and fills `groups` with all the options of such a run. */
void firmware_options(FirmwareOptions *options, OptionGroup groups[FIRMWARE_GROUPS]);

/* Plain data, so that a report needs no emulator. Whole once the run has been played. */
typedef struct FirmwareFacts {
    const char *mcu;
    uint32_t hz;
    const char *built_for; /* the MCU that the file names, or "" */
    char pins[WIRES][16];  /* "" if not wired */
    bool pins_worked_out;
    unsigned divider; /* of the clock, at the end */
    lcd1621_time ran;
    const char *serial;
    const char *crash; /* or null */
} FirmwareFacts;

/* Fails in a build without libsimavr. */
Run *run_open_firmware(const FirmwareOptions *options, const char *path, Failure *failure);

#endif
