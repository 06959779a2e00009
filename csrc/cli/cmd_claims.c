#include "cli/claims.h"
#include "cli/subcommands.h"
#include "run/replay.h"

#define FIELD(name) offsetof(ClaimsOptions, name)

static const Option OPTIONS[] = {
    {"chip", "NAME",
     "the part whose datasheet to try (default: every part, or cms1621 for a capture)", take_board,
     FIELD(board)},
    {"html", "FILE", "write the report as one page too", take_text, FIELD(html)},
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
    {"capture", "FILE", "measure the chip in an analyser's or a scope's file", take_text,
     FIELD(capture.path)},
    {"pins", "LIST",
     "PIN=X,... for cs, wr, rd, data, bz, irq, com0 to com3 and seg0 to seg31; default: worked out",
     take_text, FIELD(capture.pins)},
    {"package", "NAME", "of the recorded chip; default: the one with most pins", take_board,
     FIELD(board)},
    {"vdd", "V", "its supply in volts; default 5", take_board, FIELD(board)},
    {"ext", "FREQ", "its external clock; default 256kHz", take_board, FIELD(board)},
    {"svg", "OUT.svg", "plot its COM and SEG, with the golden model's levels", take_text,
     FIELD(capture.svg)},
    {"probe", "FILE", "judge our assumptions by what the ChipProbe sketch printed", take_text,
     FIELD(probe)},
    {0},
};

static bool check_options(const ClaimsOptions *options, Failure *failure) {
    const MeasureOptions *capture = &options->capture;
    const BoardChoice *board = &options->board;
    if (options->probe && capture->path)
        return fail(failure, "give --capture or --probe, not both");
    if ((options->probe || capture->path) && (options->rows || options->only || options->wave))
        return fail(failure, "--rows, --only and --wave are for the datasheets, not a real chip");
    if (!capture->path && (capture->pins || capture->svg || *board->package || board->vdd > 0 ||
                           board->clocks.ext_hz))
        return fail(failure, "--pins, --package, --vdd, --ext and --svg need --capture");
    return claims_check_page(options, failure);
}

static int claims_main(const Subcommand *self, int argc, char **argv) {
    ClaimsOptions options = {0};
    const OptionGroup groups[] = {
        {"Options", OPTIONS, .target = &options},
        {"The datasheets", DATASHEET_OPTIONS, .target = &options},
        {"A real chip", REAL_CHIP_OPTIONS, .target = &options},
        {"Reading its capture", HINT_OPTIONS, .target = &options.capture.hints},
    };
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), NULL, &status))
        return status;
    Failure failure;
    if (!check_options(&options, &failure))
        return refuse(&failure);
    if (options.capture.path)
        return claims_of_capture(&options);
    return options.probe ? claims_of_probe(&options) : claims_of_datasheets(&options);
}

const Subcommand CLAIMS_COMMAND = {
    "claims",
    "",
    "List the datasheets' errata, or hold a real chip to its datasheet.",
    "lcd1621 claims --chip tm1621\n"
    "lcd1621 claims --chip cms1621 --only f128-rc197 --wave f128.vcd\n"
    "lcd1621 claims --capture scope.csv --pins com0=CH1,seg0=CH2 --svg levels.svg\n"
    "lcd1621 claims --probe result.txt\n",
    claims_main,
};
