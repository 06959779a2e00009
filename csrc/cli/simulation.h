/* One simulation, as every subcommand runs it: the bench with its checks, the outputs that the
 * user asked for, a progress bar, and the report. The subcommand only drives the pins. */
#ifndef CLI_SIMULATION_H
#define CLI_SIMULATION_H

#include "bench/bench.h"
#include "cli/options.h"
#include "cli/outputs.h"
#include "cli/report.h"

#define TAIL_TWO_FRAMES ((lcd1621_time)-1)

typedef struct {
    BoardChoice board;
    OutputOptions outputs;
    lcd1621_time tail;
    bool json, strict, list_transfers, quiet;

    /* No option sets these. */
    bool ignores_findings; /* for traffic that breaks the rules on purpose */
    bool follows_another;  /* its JSON object is not the first of an array */
} SimulationOptions;

/* The target of BOARD_OPTIONS is a BoardChoice. */
extern const Option BOARD_OPTIONS[];

enum { SIMULATION_GROUPS = 3 };

/* Sets the defaults, and fills `groups` with the options that every simulation takes. */
void simulation_options(SimulationOptions *options, OptionGroup groups[SIMULATION_GROUPS]);

typedef struct Simulation Simulation;

/* `input` names the file that drives it. It and `options` must outlive the simulation. */
Simulation *simulation_open(const SimulationOptions *options, const Board *board, const char *input,
                            Failure *failure);

/* Sources stop early when it is halted, as it is by Ctrl-C. */
Bench *simulation_bench(const Simulation *simulation);

/* For the progress bar: the time at which the source will end, before the tail. */
void simulation_expect_end(Simulation *simulation, lcd1621_time end);

/* For the verdict line and the JSON. */
void simulation_count_expectations(Simulation *simulation, uint64_t count);

/* A source's own part of the report. It stands before the display. */
void simulation_add_section(Simulation *simulation, ReportSection section);

/* Makes the run fail, with this line in the report. */
void simulation_fail(Simulation *simulation, const char *format, ...) PRINTF_LIKE(2);

/* Runs the tail and lets the checks make their last findings. Once is enough; see the next. */
void simulation_run_out(Simulation *simulation);

/* Runs out, completes the output files, prints the report, frees, and returns the exit status. */
int simulation_conclude(Simulation *simulation);

/* After bad input: frees it with no report, and leaves earlier output files as they were. */
void simulation_abandon(Simulation *simulation);

#endif
