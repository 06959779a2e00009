/* Vector files. */
#include "source/vector/vector.h"
#include "harness.h"

static void require_line(const Failure *failure) {
    require(require_refusal(failure) > 0, "the refusal names no line: %s", failure->text);
}

static void on_unmet(void *self, const char *message) {
    (void)self;
    Failure failure;
    failure_set(&failure, "%s", message);
    require_line(&failure);
}

static void play(Vector *vector) {
    Failure failure;
    Bench *bench = bounded_bench(vector_board(vector));
    if (vector_play(vector, bench, on_unmet, NULL, &failure)) {
        require(bench_is_halted(bench) || bench_now(bench) >= vector_duration(vector),
                "the run is shorter than its waits");
        run_out(bench);
        vector_judge_findings(vector);
    } else {
        require_line(&failure);
        require(bench_now(bench) == LCD1621_TIME_LIMIT, "refused only once it ran: %s",
                failure.text);
    }
    bench_close(bench);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Failure failure = {""};
    FILE *stream = stream_of(data, size);
    Vector *vector = vector_open(stream, INPUT_NAME, &(BoardChoice){0}, &failure);
    if (vector)
        play(vector);
    else
        require_refusal(&failure);
    vector_close(vector);
    fclose(stream);
    return 0;
}
