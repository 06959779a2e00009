/* The waveforms and pictures of a run. */
#ifndef RUN_OUTPUTS_H
#define RUN_OUTPUTS_H

#include "base/safe_file.h"
#include "output/history/history.h"
#include "output/picture/frame_plot.h"
#include "output/picture/transfer_record.h"
#include "output/readings.h"
#include "output/wave/mismatch_window.h"
#include "output/wave/wave.h"
#include "output/wave/wires.h"
#include "run/output_options.h"

#include <limits.h>

typedef struct {
    const OutputOptions *options;
    Bench *bench;
    const Glass *glass;
    Wave *wave;
    SafeFile files[OUTPUT_KINDS];        /* but for the two waveforms, which open their own */
    const char *written[OUTPUT_KINDS];   /* the paths, once they are whole */
    const char *shortfall[OUTPUT_KINDS]; /* why a file has less than was asked for */
    char mismatch_path[PATH_MAX];
    Failure mismatch_failure;
    Readings readings; /* with no timeline unless --csv or --settle needs them */
    CsvTally csv;

    /* The bench frees these. */
    Wires *wires;
    FramePlot *frame_plot;
    TransferRecord *transfer;
    MismatchWindow *mismatch;
    Timeline *timeline;
    History *history;
} Outputs;

/* At time 0, on a zeroed `outputs`. Borrows the rest; `glass` may be null. */
bool outputs_open(Outputs *outputs, const OutputOptions *options, Bench *bench,
                  const Supply *supply, Findings *findings, const Glass *glass, Failure *failure);

/* After bench_finish: gives the files their names, but for the HTML page. */
bool outputs_commit(Outputs *outputs, Failure *failure);

/* That page is a report, so report/ fills its file, and then calls this. */
bool outputs_commit_page(Outputs *outputs, Failure *failure);

/* Discards what was not committed. Call it before bench_close, opened or not. */
void outputs_close(Outputs *outputs);

#endif
