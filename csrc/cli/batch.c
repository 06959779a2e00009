#include "cli/batch.h"

#include "cli/attend.h"
#include "report/report.h"
#include "run/vector.h"

#include <inttypes.h>

bool batch_begin(Batch *batch, const RunOptions *options, bool has_many, Failure *failure) {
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

static int play(Batch *batch, Run *run) {
    int status = attend(run);
    if (status >= EXIT_BAD_INPUT)
        return status;
    const BenchTotals *totals = bench_totals(run->bench);
    batch->transfers += totals->transfers;
    batch->frames_checked += totals->frames_checked;
    batch->mismatches += totals->mismatches;
    batch->mismatch_line = run_mismatch_line(run);
    if (batch->options.json && batch->passed + batch->failed > 0)
        puts(",");
    report_write(run, stdout);
    return status;
}

int batch_play(Batch *batch, FILE *stream, const char *name) {
    Failure failure;
    batch->mismatch_line = 0;
    Run *run = run_open_vector(&batch->options, stream, name, &failure);
    int status = run ? play(batch, run) : refuse(&failure);
    run_close(run);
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
