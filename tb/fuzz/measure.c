/* Recordings of a real chip, as `lcd1621 claims --capture` takes them. */
#include "harness.h"
#include "output/picture/scope_plot.h"
#include "report/measurement.h"

#include <math.h>
#include <stdlib.h>

static void require_report(const Measurement *measurement) {
    for (size_t i = 0; i < FIGURES; i++) {
        const Figure *figure = &measurement->figures[i];
        require(!measurement->has_figure[i] ||
                    (isfinite(figure->value) && isfinite(figure->error) && figure->error >= 0),
                "figure %zu is %g +-%g", i, figure->value, figure->error);
    }
    Page page;
    measurement_print_text(measurement, page_begin(&page));
    require(are_printable_lines(page_end(&page)), "the report is not printable:\n%s", page.text);
    free(page.text);
    require_json(measurement_json(measurement));
    scope_plot_write(page_begin(&page), measurement);
    require_markup(page_end(&page));
    free(page.text);
}

static bool measure(FILE *stream, const CaptureHints *hints, const char *pins) {
    Failure failure = {""};
    Board board;
    require(board_build(&board, &(BoardChoice){0}, &failure), "%s", failure.text);
    Capture *capture = capture_open(stream, INPUT_NAME, hints, &failure);
    Measurement *measurement = capture ? measurement_make(capture, &board, pins, &failure) : NULL;
    bool is_measured = measurement;
    if (is_measured)
        require_report(measurement);
    else
        require_refusal(&failure);
    measurement_free(measurement);
    capture_close(capture);
    return is_measured;
}

/* After a refusal it gives the options that refusals ask for. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const CaptureHints NONE, UNIT = {.has_time_unit = true, .time_unit = -6};
    FILE *stream = stream_of(data, size);
    if (!measure(stream, &NONE, NULL))
        measure(stream, &UNIT, "com0=0,seg0=1");
    fclose(stream);
    return 0;
}
