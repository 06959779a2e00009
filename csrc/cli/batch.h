/* Plays vectors one after another, for `run` and `random`, and sums them up. */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "cli/command.h"
#include "run/run.h"

typedef struct {
    RunOptions options;
    bool has_many;
    int status; /* the worst so far */
    uint64_t passed, failed;
    uint64_t transfers, frames_checked, mismatches;
    uint64_t mismatch_line; /* of the last run's first mismatch; 0 if it had none */
} Batch;

/* One run gets the whole report. Each of many gets a line, or a place in the JSON's `runs`. */
bool batch_begin(Batch *batch, const RunOptions *options, bool has_many, Failure *failure);

/* Returns this run's exit status. */
int batch_play(Batch *batch, FILE *stream, const char *name);

/* Records an error that ends the batch. */
int batch_refuse(Batch *batch, const Failure *failure);

/* Not after an error, nor once its reports are being lost. */
static inline bool batch_goes_on(const Batch *batch) {
    return batch->status < EXIT_BAD_INPUT && !ferror(stdout);
}

/* Returns the exit status. */
int batch_end(const Batch *batch);

#endif
