#include "run/run_options.h"

bool take_board(void *field, const Option *option, const char *value, Failure *failure) {
    return board_choose(field, option->name, value, failure);
}

const Option BOARD_OPTIONS[] = {
    {"chip", "NAME", "a part from 'lcd1621 chips'; default cms1621", take_board, 0},
    {"package", "NAME",
     "lqfp44 has fewer pins, see 'lcd1621 chips'; default: the one with most pins", take_board, 0},
    {"vdd", "V", "supply in volts; default 5", take_board, 0},
    {"vlcd", "V", "LCD supply in volts; default VDD", take_board, 0},
    {"rc", "FREQ", "the RC oscillator; default 256kHz", take_board, 0},
    {"xtal", "FREQ", "the crystal; default 32768Hz", take_board, 0},
    {"ext", "FREQ", "the external clock; default 256kHz", take_board, 0},
    {"osci", "WHAT",
     "none: XTAL and EXT give no clock. signal: a 32 kHz clock stands in for the crystal",
     take_board, 0},
    {"vr", "OHMS", "the resistor from VDD to VLCD, such as 15k, in place of --vlcd", take_board, 0},
    {"host-vdd", "V", "the host's high level, to check against VIH and the ratings", take_board, 0},
    {"glass-volts", "V", "the VLCD that the glass is made for, to check its contrast", take_board,
     0},
    {"battery", "SIZE", "such as 220mAh or CR2032: list the supply current and the battery's life",
     take_board, 0},
    {"failed-reset", "SEED", "start from a random state, and say what the host leaves to chance",
     take_board, 0},
    {"engine", "NAME", "both (in lockstep, the default), rtl or model", take_board, 0},
    {0},
};

static bool take_any_text(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option, (void)failure;
    *(const char **)field = value;
    return true;
}

static bool take_rules(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    return rule_set_add(field, value, failure);
}

#define FIELD(name) offsetof(RunOptions, name)

static const Option REPORT_OPTIONS[] = {
    {"tail", "TIME", "simulate this long after the input ends; default two whole frames", take_time,
     FIELD(tail)},
    {"transfers", NULL, "list the decoded transfers", take_flag, FIELD(list_transfers)},
    {"strict", NULL, "fail on a finding that is a warning or worse", take_flag, FIELD(strict)},
    {"ignore", "RULES", "findings that do not fail --strict, such as cs-high,wr-clock; or timing",
     take_rules, FIELD(ignored)},
    {"estimated", NULL, "the host's times come from an inexact emulator; timing findings say so",
     take_flag, FIELD(has_estimated_times)},
    {"expect", "TEXT", "fail unless the glass ends up reading this", take_any_text,
     FIELD(expected_text)},
    {"no-recurrence", NULL, "simulate every tick, even where the chip only repeats itself",
     take_flag, FIELD(no_recurrence)},
    {"quiet", NULL, "print only errors, what failed, and the verdict", take_flag, FIELD(quiet)},
    {"json", NULL, "print one JSON object, and nothing else", take_flag, FIELD(json)},
    {0},
};

void run_options(RunOptions *options, OptionGroup groups[RUN_GROUPS]) {
    *options = RUN_DEFAULTS;
    groups[0] = (OptionGroup){"The board", BOARD_OPTIONS, .target = &options->board};
    groups[1] = (OptionGroup){"The run and its report", REPORT_OPTIONS, .target = options};
    groups[2] =
        (OptionGroup){"Waveforms and pictures", OUTPUT_OPTIONS, .target = &options->outputs};
}
