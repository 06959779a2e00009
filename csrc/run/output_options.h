/* The options that ask for waveforms and pictures. */
#ifndef RUN_OUTPUT_OPTIONS_H
#define RUN_OUTPUT_OPTIONS_H

#include "base/options.h"
#include "glass/dot.h"
#include "output/wave/highlights.h"

typedef enum {
    OUTPUT_WAVE,
    OUTPUT_WIRES,
    OUTPUT_SVG,
    OUTPUT_CSV,
    OUTPUT_PLOT_FRAME,
    OUTPUT_PLOT_TRANSFER,
    OUTPUT_MISMATCH_WAVE,
    OUTPUT_HTML,
    OUTPUT_KINDS
} OutputKind;

typedef struct {
    bool is_given;
    lcd1621_time time;
} Settle;

/* All zero is the default. */
typedef struct {
    const char *paths[OUTPUT_KINDS];
    const char *glass;
    lcd1621_time from, to;
    DotSet dots;
    ViewKind view;
    uint64_t nth;
    Settle settle;
    bool inner, plain_vcd, timeline;
    bool is_followed; /* readings are given as the run goes; no option here sets it */
} OutputOptions;

OptionTaker take_settle; /* Settle */

extern const Option OUTPUT_OPTIONS[];

/* Whether any file is asked for: one name cannot serve several runs. */
bool outputs_write_files(const OutputOptions *options);

/* Refuses options that do not fit each other, the board or the input. */
bool outputs_check(const OutputOptions *options, const Board *board, const char *input,
                   Failure *failure);

/* Refuses the file of another option, `name`, if it is "-", the glass or one of these outputs. */
bool outputs_leave_room_for(const OutputOptions *options, const char *name, const char *path,
                            Failure *failure);

#endif
