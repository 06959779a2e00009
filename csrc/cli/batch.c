#include "cli/batch.h"

#include <inttypes.h>

bool batch_begin(Batch *batch, const SimulationOptions *options, bool has_many, Failure *failure) {
    *batch = (Batch){*options, has_many, .status = EXIT_PASSED};
    if (!has_many)
        return true;
    if (outputs_write_files(&options->outputs))
        return fail(failure, "a waveform or picture can be written of one run only");
    batch->options.quiet |= !options->list_transfers && !options->outputs.timeline;
    if (options->json)
        puts("{\"runs\": [");
    return true;
}

int batch_refuse(Batch *batch, const Failure *failure) {
    return batch->status = refuse(failure);
}

typedef struct {
    Batch *batch;
    Vector *vector;
    Simulation *simulation;
} Run;

static void on_unmet(void *self, const char *message) {
    simulation_fail(((Run *)self)->simulation, "%s", message);
}

static void on_mismatch(void *self, const Mismatch *mismatch) {
    (void)mismatch;
    Run *run = self;
    if (!run->batch->mismatch_line)
        run->batch->mismatch_line = vector_line(run->vector);
}

static int play(Run *run) {
    Batch *batch = run->batch;
    Bench *bench = simulation_bench(run->simulation);
    Failure failure = {"out of memory"};
    simulation_expect_end(run->simulation, vector_duration(run->vector));
    if (!bench_watch(bench, &(Watcher){run, .mismatch = on_mismatch}) ||
        !vector_play(run->vector, bench, on_unmet, run, &failure)) {
        simulation_abandon(run->simulation);
        return refuse(&failure);
    }
    simulation_run_out(run->simulation);
    vector_judge_findings(run->vector);
    simulation_count_expectations(run->simulation, vector_expectation_count(run->vector));
    const BenchTotals *totals = bench_totals(bench);
    batch->transfers += totals->transfers;
    batch->frames_checked += totals->frames_checked;
    batch->mismatches += totals->mismatches;
    return simulation_conclude(run->simulation);
}

int batch_play(Batch *batch, FILE *stream, const char *name) {
    batch->options.follows_another = batch->passed + batch->failed > 0;
    Failure failure;
    Run run = {batch, vector_open(stream, name, &batch->options.board, &failure), NULL};
    if (run.vector)
        run.simulation = simulation_open(&batch->options, vector_board(run.vector), name, &failure);
    batch->mismatch_line = 0;
    int status = run.simulation ? play(&run) : refuse(&failure);
    vector_close(run.vector);
    batch->passed += status == EXIT_PASSED;
    batch->failed += status == EXIT_CHECK_FAILED;
    if (status > batch->status)
        batch->status = status;
    fflush(stdout);
    return status;
}

int batch_end(const Batch *batch) {
    if (batch->has_many && batch->options.json)
        printf("], \"passed\": %s, \"transfers\": %" PRIu64 ", \"frames_checked\": %" PRIu64
               ", \"mismatches\": %" PRIu64 "}\n",
               batch->status == EXIT_PASSED ? "true" : "false", batch->transfers,
               batch->frames_checked, batch->mismatches);
    else if (batch->has_many && batch_goes_on(batch))
        printf("In all: %" PRIu64 " transfers, %" PRIu64 " frames compared, %" PRIu64
               " mismatches\n%" PRIu64 " passed, %" PRIu64 " failed\n",
               batch->transfers, batch->frames_checked, batch->mismatches, batch->passed,
               batch->failed);
    return batch->status;
}
