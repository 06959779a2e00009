/* Vector files. */
#include "run/vector.h"
#include "harness.h"

static void require_line(const Failure *failure) {
    require(require_refusal(failure) > 0, "the refusal names no line: %s", failure->text);
}

static void play(Run *run) {
    Failure failure;
    const Bench *bench = run->bench;
    bound(run);
    if (!run_play(run, &failure)) {
        require_line(&failure);
        require(bench_now(bench) == LCD1621_TIME_LIMIT, "refused only once it ran: %s",
                failure.text);
        return;
    }
    require(bench_is_halted(bench) || bench_now(bench) >= run->source.end,
            "the run is shorter than its waits");
    run_out(run);
    for (size_t i = 0; i < run->failure_count && i < RUN_KEPT_FAILURES; i++)
        require_line(&run->failures[i]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Failure failure = {""};
    RunOptions options = fuzz_options();
    FILE *stream = stream_of(data, size);
    Run *run = run_open_vector(&options, stream, INPUT_NAME, &failure);
    if (run)
        play(run);
    else
        require_refusal(&failure);
    run_close(run);
    fclose(stream);
    return 0;
}
