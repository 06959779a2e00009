/* The waveforms and pictures of a simulation, and the display in its report. */
#ifndef CLI_OUTPUTS_H
#define CLI_OUTPUTS_H

#include "bench/bench.h"
#include "cli/options.h"
#include "cli/report.h"
#include "glass/glass.h"
#include "output/wave/highlights.h"

typedef enum {
    OUTPUT_WAVE,
    OUTPUT_WIRES,
    OUTPUT_SVG,
    OUTPUT_PLOT_FRAME,
    OUTPUT_PLOT_TRANSFER,
    OUTPUT_MISMATCH_WAVE,
    OUTPUT_KINDS
} OutputKind;

/* All zero is the default. */
typedef struct {
    const char *paths[OUTPUT_KINDS];
    const char *glass;
    lcd1621_time from, to;
    DotSet dots;
    ViewKind view;
    uint64_t nth;
    bool inner, timeline;
} OutputOptions;

extern const Option OUTPUT_OPTIONS[];

/* Whether any file is asked for: one name cannot serve several runs. */
bool outputs_write_files(const OutputOptions *options);

/* Refuses options that do not fit each other, the board or the input. */
bool outputs_check(const OutputOptions *options, const Board *board, const char *input,
                   Failure *failure);

/* Refuses the file of another option, `name`, if it is "-", the glass or one of these outputs. */
bool outputs_leave_room_for(const OutputOptions *options, const char *name, const char *path,
                            Failure *failure);

typedef struct Outputs Outputs;

/* At time 0. No output may replace `input`. */
Outputs *outputs_open(const OutputOptions *options, Bench *bench, const char *input,
                      Failure *failure);

/* The glass of --glass; null if there is none. */
const Glass *outputs_glass(const Outputs *outputs);

/* After bench_finish: gives the files their names. */
bool outputs_commit(Outputs *outputs, Failure *failure);

/* After the commit: the waveform of the first mismatch; null if there is none. */
const char *outputs_mismatch_wave(const Outputs *outputs);

/* The display as the glass shows it, and the files that were written. */
void outputs_print_text(Outputs *outputs, FILE *out);
void outputs_add_json(const Outputs *outputs, json_t *report);

/* The fields that can be too long to hold as JSON values, each with a comma after it. */
void outputs_print_json_lists(Outputs *outputs, FILE *out);

/* Discards what was not committed. Call it before bench_close. Takes null. */
void outputs_close(Outputs *outputs);

#endif
