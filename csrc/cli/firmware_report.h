/* What `firmware` adds to a run's report. */
#ifndef CLI_FIRMWARE_REPORT_H
#define CLI_FIRMWARE_REPORT_H

#include "bench/bench.h"
#include "cli/report.h"
#include "source/mcu/mcu.h"

typedef struct {
    Mcu *mcu;
    McuChoice choice;
    const char *built_for; /* the MCU that the file names, or "" */
    Wiring wiring;
    bool pins_worked_out;
} FirmwareRun;

ReportSection firmware_section(FirmwareRun *run);

/* Fails if the firmware crashed, or never clocked a bit into the chip. */
bool firmware_judge(const FirmwareRun *run, const Bench *bench, Failure *failure);

#endif
