/* What a user can ask of any run, and the options that say it. */
#ifndef RUN_RUN_OPTIONS_H
#define RUN_RUN_OPTIONS_H

#include "base/options.h"
#include "check/rules.h"
#include "engine/board.h"
#include "run/output_options.h"

#define TAIL_TWO_FRAMES ((lcd1621_time)-1)

typedef struct {
    BoardChoice board;
    OutputOptions outputs;
    lcd1621_time tail;
    const char *expected_text; /* what the glass must read at the end */
    RuleSet ignored;
    bool strict, list_transfers, has_estimated_times, no_recurrence;
    bool json, quiet; /* the form of the report */

    /* For vectors alone: the serial port of an FPGA board to play them into, or null. */
    const char *fpga_port;
    uint64_t fpga_baud; /* 0 for the default */

    /* No option sets these. */
    bool may_report_json;  /* though `json` is not set: every command and read is kept */
    bool ignores_findings; /* for traffic that breaks the rules on purpose */
} RunOptions;

#define RUN_DEFAULTS ((RunOptions){.tail = TAIL_TWO_FRAMES})

/* Its target is a BoardChoice. */
extern const Option BOARD_OPTIONS[];
OptionTaker take_board;

enum { RUN_GROUPS = 3 };

/* Sets the defaults, and fills `groups` with the options that every run takes. */
void run_options(RunOptions *options, OptionGroup groups[RUN_GROUPS]);

#endif
