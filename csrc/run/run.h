/* The one assembly of a run: a bench, its checks, and the outputs that the user asked for.
 *
 * Open it with run_open and drive its bench, or with one of the sources (vector.h, replay.h,
 * firmware.h) and call run_play. Then run_finish, run_commit, a report if wanted, and run_close. */
#ifndef RUN_RUN_H
#define RUN_RUN_H

#include "check/last_shown.h"
#include "check/repair/record.h"
#include "check/timing.h"
#include "electrical/chance.h"
#include "electrical/supply.h"
#include "glass/glass.h"
#include "output/bus_log.h"
#include "run/outputs.h"
#include "run/run_options.h"

typedef struct Run Run;

/* What drives a run. Any callback may be null. */
typedef struct {
    void *self;
    lcd1621_time end; /* roughly, before the tail */
    bool (*play)(void *self, Run *run, Failure *failure);
    void (*finish)(void *self, Run *run); /* once the findings are all in */
    bool (*commit)(void *self, Run *run, Failure *failure);
    void (*close)(void *self); /* after the bench has gone */
} RunSource;

enum { RUN_KEPT_FAILURES = 20 };

/* Only run/ changes it. */
struct Run {
    RunOptions options;
    const char *input; /* names the file that drives it; null if the caller does */
    RunSource source;

    Bench *bench;
    Findings *findings;
    TimingCheck *timing;  /* null if findings are ignored */
    Glass *glass;         /* null if none was asked for */
    const Record *record; /* for the diagnosis; null if findings are ignored */
    LastShown last_shown;
    BusLog log;
    Supply supply;
    Chance chance; /* only after a failed reset */
    Outputs outputs;

    /* What the source has to tell; null for the other sources. */
    const struct CaptureFacts *capture;
    const struct FirmwareFacts *firmware;
    const struct BoardFacts *fpga_board;

    bool is_finished;
    uint64_t expectations;
    uint64_t failure_count;
    Failure failures[RUN_KEPT_FAILURES]; /* the first few */
};

/* The strings of `options`, and `input`, must outlive the run. */
Run *run_open(const RunOptions *options, const Board *board, const char *input, Failure *failure);

/* For the sources: the run owns `source` from now on, and closes it on failure too. */
Run *run_open_from(const RunSource *source, const RunOptions *options, const Board *board,
                   const char *input, Failure *failure);

/* When it will end, as far as is known. */
lcd1621_time run_expected_end(const RunOptions *options, lcd1621_time source_end);

/* Plays the source to its end, or until the bench is halted. False on bad input. */
bool run_play(Run *run, Failure *failure);

/* The host's times are estimated in this way, which timing findings then say. Takes null. */
void run_set_time_basis(Run *run, const char *basis);

/* Makes the run fail, with this line in the report. */
void run_fail(Run *run, const char *format, ...) PRINTF_LIKE(2);

/* Runs the tail, and judges the run. Only the first call does anything. */
void run_finish(Run *run);

/* After the finish: gives the output files their names. Call it once. */
bool run_commit(Run *run, Failure *failure);

bool run_passed(const Run *run);

/* Discards what was not committed, so that older files stay as they were. Takes null. */
void run_close(Run *run);

#endif
