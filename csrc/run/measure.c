#include "run/measure.h"

#include "base/paths.h"
#include "base/safe_file.h"
#include "output/picture/scope_plot.h"

static bool check_plot(const MeasureOptions *options, Failure *failure) {
    if (!has_extension(options->svg, ".svg"))
        return fail_at(failure, options->svg, 0, "--svg writes a picture, so end its name in .svg");
    if (is_same_file(options->svg, options->path))
        return fail_at(failure, options->svg, 0, "--svg would replace this input");
    return true;
}

static bool write_plot(const Measurement *measurement, const char *path, Failure *failure) {
    SafeFile file;
    if (!safe_file_open(&file, path, failure))
        return false;
    scope_plot_write(file.stream, measurement);
    return safe_file_commit(&file, failure);
}

Measurement *measure_open(const MeasureOptions *options, const BoardChoice *choice,
                          Failure *failure) {
    Board board;
    if (!board_build(&board, choice, failure))
        return NULL;
    if (options->svg && !check_plot(options, failure))
        return NULL;
    Capture *capture = capture_open_path(options->path, &options->hints, failure);
    if (!capture)
        return NULL;
    Measurement *measurement = measurement_make(capture, &board, options->pins, failure);
    if (!measurement) {
        capture_close(capture);
        return NULL;
    }
    if (options->svg && !write_plot(measurement, options->svg, failure)) {
        measure_close(measurement);
        return NULL;
    }
    return measurement;
}

void measure_close(Measurement *measurement) {
    capture_close(measurement->capture);
    measurement_free(measurement);
}
