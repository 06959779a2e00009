#include "cli/attend.h"
#include "cli/follow.h"
#include "cli/subcommands.h"

static const Option LIVE_OPTIONS[] = {
    {"follow", NULL, "print a line of JSON for each reading as CSV or VCD arrives, and no report",
     take_flag, 0},
    {0},
};

static int replay_main(const Subcommand *self, int argc, char **argv) {
    ReplayOptions options;
    OptionGroup groups[REPLAY_GROUPS + 1];
    replay_options(&options, groups);
    bool follows = false;
    groups[REPLAY_GROUPS] = (OptionGroup){"A live capture", LIVE_OPTIONS, .target = &follows};
    Operands files;
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), &files, &status))
        return status;
    if (follows)
        return follow_capture(&options, files.words[0]);

    Failure failure;
    Run *run = run_open_replay(&options, files.words[0], &failure);
    return attend_and_report(run, &failure);
}

const Subcommand REPLAY_COMMAND = {
    "replay",
    "FILE",
    "Replay the capture of a logic analyser, a scope or a simulator, and say what to fix.",
    "lcd1621 replay capture.sr\n"
    "lcd1621 replay digital.csv --pins cs=2,wr=1,data=0 --transfers --tail 100ms\n"
    "lcd1621 replay field.vcd --chip ht1621 --vdd 3.3 --save field.vec\n"
    "lcd1621 replay scope.csv --invert cs --deglitch 100ns --json\n"
    "lcd1621 replay scale.sr --glass scale.glass --csv readings.csv --settle 100ms\n",
    replay_main,
};
