/* The waveforms and pictures of a simulation, and the display in its report. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "bench/bench.h"
#include "cli/options.h"
#include "cli/report.h"
#include "glass/glass.h"

/* All zero is the default. */
typedef struct {
    const char *wave;
    const char *glass;
} OutputOptions;

extern const Option OUTPUT_OPTIONS[];

/* Whether any file is asked for: one name cannot serve several runs. */
bool outputs_write_files(const OutputOptions *options);

typedef struct Outputs Outputs;

/* At time 0. No output may replace `input`. */
Outputs *outputs_open(const OutputOptions *options, Bench *bench, const char *input,
                      Failure *failure);

/* The glass of --glass; null if there is none. */
const Glass *outputs_glass(const Outputs *outputs);

/* After bench_finish: gives the files their names. */
bool outputs_commit(Outputs *outputs, Failure *failure);

/* The display as the glass shows it, and the files that were written. */
ReportSection outputs_section(Outputs *outputs);

/* Discards what was not committed. Call it before bench_close. Takes null. */
void outputs_close(Outputs *outputs);

#endif
