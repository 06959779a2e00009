/* Captures, as `lcd1621 replay --save` takes them. The seeds decide the format. */
#include "cli/capture_report.h"
#include "harness.h"
#include "source/capture/flaws.h"
#include "source/capture/player.h"
#include "source/capture/vector_writer.h"
#include "source/vector/vector.h"

#include <stdlib.h>

static void on_unmet(void *self, const char *message) {
    broken_promise("the saved vector fails: %s\n%s", message, (const char *)self);
}

static void require_vector_passes(const Page *saved) {
    Failure failure;
    FILE *stream = stream_of(saved->text, saved->size);
    Vector *vector = vector_open(stream, "saved.vec", &(BoardChoice){0}, &failure);
    require(vector, "the saved vector is refused: %s", failure.text);
    Bench *bench = bounded_bench(vector_board(vector));
    require(vector_play(vector, bench, on_unmet, saved->text, &failure), "%s", failure.text);
    run_out(bench);
    vector_judge_findings(vector);
    bench_close(bench);
    vector_close(vector);
    fclose(stream);
}

static void write_reports(CaptureReport *report) {
    ReportSection section = capture_section(report);
    Page page;
    json_t *object = json_object();
    section.text(section.self, page_begin(&page));
    section.json(section.self, object);
    require(json_object_size(object) && json_dumpf(object, page.stream, 0) == 0,
            "the report is not JSON");
    json_decref(object);
    free(page_end(&page));
}

static void play(CaptureReport *report, Board *board) {
    const Survey *survey = &report->survey;
    survey_fit_board(survey, board);
    Bench *bench = bounded_bench(board);
    Page saved;
    VectorWriter writer;
    require(vector_writer_attach(&writer, bench, page_begin(&saved), INPUT_NAME) &&
                (!survey->pins.basis[LCD1621_RD] || answers_attach(bench, &report->answers)),
            "cannot attach the checks");
    Failure failure;
    require(survey_play(survey, bench, &failure), "refused only once it ran: %s", failure.text);
    require(bench_is_halted(bench) || (bench_totals(bench)->transfers == survey->transfers &&
                                       bench_now(bench) >= survey->end),
            "the bench did not see what the survey saw");
    flaws_report(report->info, survey, bench);
    run_out(bench);
    write_reports(report);
    vector_writer_end(&writer);
    page_end(&saved);
    if (!bench_is_halted(bench))
        require_vector_passes(&saved);
    free(saved.text);
    bench_close(bench);
}

static bool replay(FILE *stream, const CaptureHints *hints, const char *pins) {
    Failure failure = {""};
    Board board;
    require(board_build(&board, &(BoardChoice){0}, &failure), "%s", failure.text);
    CaptureReport report = {0};
    Capture *capture = capture_open(stream, INPUT_NAME, hints, &failure);
    bool is_read = capture && survey_capture(&report.survey, capture, pins, board.part, &failure);
    if (is_read) {
        report.info = capture_info(capture);
        play(&report, &board);
    } else {
        require_refusal(&failure);
    }
    survey_free(&report.survey);
    capture_close(capture);
    return is_read;
}

/* After a refusal it gives the options that refusals ask for. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const CaptureHints NONE,
        ALL = {.sample_hz = 24e6, .has_time_unit = true, .time_unit = -6};
    FILE *stream = stream_of(data, size);
    if (!replay(stream, &NONE, NULL))
        replay(stream, &ALL, "cs=0,wr=1,data=2");
    fclose(stream);
    return 0;
}
