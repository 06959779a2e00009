#include "cli/claims.h"
#include "cli/subcommands.h"

static bool take_board(void *field, const Option *option, const char *value, Failure *failure) {
    return board_choose(field, option->name, value, failure);
}

#define FIELD(name) offsetof(ClaimsOptions, name)

static const Option OPTIONS[] = {
    {"chip", "NAME", "the part whose datasheet to try (default: every part)", take_board,
     FIELD(board)},
    {"json", NULL, "print one JSON object, and nothing else", take_flag, FIELD(json)},
    {0},
};

static const Option DATASHEET_OPTIONS[] = {
    {"rows", NULL, "list every claim and its verdict, after the errata", take_flag, FIELD(rows)},
    {"only", "WHICH",
     "list one verdict, such as contradicted; one id, such as f1-rc197; or one claim in all its "
     "corners, such as f1",
     take_text, FIELD(only)},
    {"wave", "FILE", "write the experiment of one id as .vcd or .fst (default part: cms1621)",
     take_text, FIELD(wave)},
    {0},
};

static const Option REAL_CHIP_OPTIONS[] = {
    {"probe", "FILE", "judge our assumptions by what the ChipProbe sketch printed", take_text,
     FIELD(probe)},
    {0},
};

static bool check_options(const ClaimsOptions *options, Failure *failure) {
    if (options->probe && (options->rows || options->only || options->wave))
        return fail(failure, "--rows, --only and --wave are for the datasheets, not a real chip");
    return true;
}

static int claims_main(const Subcommand *self, int argc, char **argv) {
    ClaimsOptions options = {0};
    const OptionGroup groups[] = {
        {"Options", OPTIONS, .target = &options},
        {"The datasheets", DATASHEET_OPTIONS, .target = &options},
        {"A real chip", REAL_CHIP_OPTIONS, .target = &options},
    };
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), NULL, &status))
        return status;
    Failure failure;
    if (!check_options(&options, &failure))
        return refuse(&failure);
    return options.probe ? claims_of_probe(&options) : claims_of_datasheets(&options);
}

const Subcommand CLAIMS_COMMAND = {
    "claims",
    "",
    "List the datasheets' errata, or hold a real chip to its datasheet.",
    "lcd1621 claims --chip tm1621\n"
    "lcd1621 claims --chip cms1621 --only f128-rc197 --wave f128.vcd\n"
    "lcd1621 claims --probe result.txt\n",
    claims_main,
};
