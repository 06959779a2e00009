/* Captures, as `lcd1621 replay --save` takes them. The seeds decide the format. */
#include "harness.h"
#include "run/replay.h"
#include "run/vector.h"
#include "source/capture/vector_writer.h"

#include <stdlib.h>

static void require_vector_passes(const Page *saved) {
    Failure failure;
    RunOptions options = fuzz_options();
    FILE *stream = stream_of(saved->text, saved->size);
    Run *run = run_open_vector(&options, stream, "saved.vec", &failure);
    require(run, "the saved vector is refused: %s", failure.text);
    bound(run);
    require(run_play(run, &failure), "%s", failure.text);
    run_out(run);
    require(bench_is_halted(run->bench) || run_passed(run), "the saved vector fails: %s\n%s",
            run->failures[0].text, saved->text);
    run_close(run);
    fclose(stream);
}

static void play(Run *run) {
    const Survey *survey = &run->capture->survey;
    Bench *bench = run->bench;
    bound(run);
    Page saved;
    VectorWriter writer;
    require(vector_writer_attach(&writer, bench, page_begin(&saved), INPUT_NAME),
            "cannot attach the writer");
    Failure failure;
    require(run_play(run, &failure), "refused only once it ran: %s", failure.text);
    require(bench_is_halted(bench) || (bench_totals(bench)->transfers == survey->transfers &&
                                       bench_now(bench) >= survey->end),
            "the bench did not see what the survey saw");
    run_out(run);
    vector_writer_end(&writer, run->findings);
    page_end(&saved);
    if (!bench_is_halted(bench))
        require_vector_passes(&saved);
    free(saved.text);
}

static bool replay(FILE *stream, const CaptureHints *hints, const char *pins) {
    Failure failure = {""};
    ReplayOptions options = {.run = fuzz_options(), .pins = pins, .hints = *hints};
    Run *run = run_open_replay_of(&options, stream, INPUT_NAME, &failure);
    if (!run) {
        require_refusal(&failure);
        return false;
    }
    play(run);
    run_close(run);
    return true;
}

/* After a refusal it gives the options that refusals ask for. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const CaptureHints NONE, ALL = {.sample_hz = 24e6,
                                           .has_time_unit = true,
                                           .time_unit = -6,
                                           .deglitch = 100 * LCD1621_NS,
                                           .inverted = 1 << LCD1621_DATA,
                                           .takes_start = true};
    FILE *stream = stream_of(data, size);
    if (!replay(stream, &NONE, NULL))
        replay(stream, &ALL, "cs=0,wr=1,data=2");
    fclose(stream);
    return 0;
}
