#include "cli/outputs.h"

#include "base/safe_file.h"
#include "base/temp_file.h"
#include "base/units.h"
#include "cli/display_report.h"
#include "output/picture/display_svg.h"
#include "output/picture/frame_plot.h"
#include "output/picture/transfer_plot.h"
#include "output/wave/mismatch_window.h"
#include "output/wave/wave.h"
#include "output/wave/wires.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct Outputs {
    OutputOptions options;
    Bench *bench;
    Glass glass;
    Wave *wave;
    SafeFile files[OUTPUT_KINDS];        /* but for the two waveforms, which open their own */
    const char *written[OUTPUT_KINDS];   /* the paths, once they are whole */
    const char *shortfall[OUTPUT_KINDS]; /* why a file has less than was asked for */
    char mismatch_path[PATH_MAX];
    Failure mismatch_failure;

    /* The bench frees these. */
    Wires *wires;
    FramePlot *frame_plot;
    TransferRecord *transfer;
    MismatchWindow *mismatch;
    Timeline *timeline;
};

const Glass *outputs_glass(const Outputs *outputs) {
    return outputs->options.glass ? &outputs->glass : NULL;
}

static bool open_files(Outputs *outputs, Failure *failure) {
    const OutputOptions *options = &outputs->options;
    for (OutputKind kind = OUTPUT_WIRES; kind <= OUTPUT_PLOT_TRANSFER; kind++) {
        const char *path = options->paths[kind];
        if (path && !safe_file_open(&outputs->files[kind], path, failure))
            return false;
    }
    WaveOptions wave = {.path = options->paths[OUTPUT_WAVE],
                        .from = options->from,
                        .to = options->to,
                        .dots = options->dots,
                        .inner = options->inner,
                        .view = options->view,
                        .glass = outputs_glass(outputs)};
    if (wave.path)
        outputs->wave = wave_open(&wave, outputs->bench, failure);
    return outputs->wave || !wave.path;
}

static bool attach_watchers(Outputs *outputs, Failure *failure) {
    const OutputOptions *options = &outputs->options;
    Bench *bench = outputs->bench;
    lcd1621_time from = options->from, to = options->to ? options->to : LCD1621_NEVER;
    failure_set(failure, "out of memory");
    return (!options->paths[OUTPUT_WIRES] ||
            (outputs->wires = wires_attach(bench, from, to, failure))) &&
           (!options->paths[OUTPUT_PLOT_FRAME] ||
            (outputs->frame_plot = frame_plot_attach(bench, from, to))) &&
           (!options->paths[OUTPUT_PLOT_TRANSFER] ||
            (outputs->transfer =
                 transfer_record_attach(bench, from, to, options->nth ? options->nth : 1))) &&
           (bench_board(bench)->engine != LCD1621_ENGINE_BOTH ||
            (outputs->mismatch = mismatch_window_attach(bench))) &&
           (!options->timeline || (outputs->timeline = timeline_attach(bench, from, to, failure)));
}

Outputs *outputs_open(const OutputOptions *options, Bench *bench, const char *input,
                      Failure *failure) {
    if (!outputs_check(options, bench_board(bench), input, failure))
        return NULL;
    Outputs *outputs = calloc(1, sizeof *outputs);
    if (!outputs) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    outputs->options = *options;
    outputs->bench = bench;
    if ((!options->glass || glass_load(&outputs->glass, options->glass, failure)) &&
        open_files(outputs, failure) && attach_watchers(outputs, failure))
        return outputs;
    outputs_close(outputs);
    return NULL;
}

/* ---- After the run ---- */

static bool fill_files(Outputs *outputs, Failure *failure) {
    SafeFile *files = outputs->files;
    if (files[OUTPUT_SVG].stream)
        display_svg_write(files[OUTPUT_SVG].stream, outputs->bench, outputs_glass(outputs));
    if (outputs->frame_plot &&
        !frame_plot_write(outputs->frame_plot, files[OUTPUT_PLOT_FRAME].stream,
                          &outputs->options.dots))
        outputs->shortfall[OUTPUT_PLOT_FRAME] = "no steady frame drove the glass";
    if (outputs->transfer &&
        !transfer_plot_write(outputs->transfer, files[OUTPUT_PLOT_TRANSFER].stream))
        outputs->shortfall[OUTPUT_PLOT_TRANSFER] = "there was no such transfer";
    return (!outputs->wires || wires_write(outputs->wires, files[OUTPUT_WIRES].stream, failure)) &&
           (!outputs->timeline || timeline_rewind(outputs->timeline, failure));
}

/* A file that nobody asked for goes into a new folder, where it can replace nothing. */
static bool choose_mismatch_path(Outputs *outputs, Failure *failure) {
    char folder[PATH_MAX - 16];
    snprintf(folder, sizeof folder, "%s/lcd1621-XXXXXX", temp_folder());
    if (!mkdtemp(folder))
        return fail_at(failure, folder, 0, "cannot make this folder: %s", strerror(errno));
    snprintf(outputs->mismatch_path, sizeof outputs->mismatch_path, "%s/mismatch.vcd", folder);
    return true;
}

/* Only a file that was asked for by name can fail the run. */
static bool save_mismatch(Outputs *outputs, Failure *failure) {
    if (!outputs->mismatch || bench_totals(outputs->bench)->mismatches == 0)
        return true;
    const char *named = outputs->options.paths[OUTPUT_MISMATCH_WAVE];
    const char *path = named ? named : outputs->mismatch_path;
    Failure *cause = named ? failure : &outputs->mismatch_failure;
    if (!(named || choose_mismatch_path(outputs, cause)) ||
        !mismatch_window_save(outputs->mismatch, path, cause))
        return !named;
    outputs->written[OUTPUT_MISMATCH_WAVE] = path;
    return true;
}

bool outputs_commit(Outputs *outputs, Failure *failure) {
    const OutputOptions *options = &outputs->options;
    lcd1621_time end = bench_now(outputs->bench);
    if (options->from > 0 && options->from >= end)
        return fail(failure, "--from %s is too late: the run ended at %s",
                    exact_time_text(options->from).text, exact_time_text(end).text);
    if (!fill_files(outputs, failure) || (outputs->wave && !wave_commit(outputs->wave, failure)))
        return false;
    for (OutputKind kind = OUTPUT_WAVE; kind <= OUTPUT_PLOT_TRANSFER; kind++) {
        if (outputs->files[kind].stream && !safe_file_commit(&outputs->files[kind], failure))
            return false;
        outputs->written[kind] = options->paths[kind];
    }
    return save_mismatch(outputs, failure);
}

const char *outputs_mismatch_wave(const Outputs *outputs) {
    return outputs->written[OUTPUT_MISMATCH_WAVE];
}

void outputs_print_text(Outputs *outputs, FILE *out) {
    static const char *const USES[OUTPUT_KINDS] = {
        [OUTPUT_WAVE] = "waveforms, for `lcd1621 view`",
        [OUTPUT_WIRES] = "the pins, for sigrok and PulseView",
        [OUTPUT_SVG] = "the display",
        [OUTPUT_PLOT_FRAME] = "one frame",
        [OUTPUT_PLOT_TRANSFER] = "one transfer",
        [OUTPUT_MISMATCH_WAVE] = "RTL and model around the mismatch, for `lcd1621 view`",
    };
    display_print(out, outputs->bench, outputs_glass(outputs), outputs->timeline);
    const char *gap = "\n";
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++) {
        const char *shortfall = outputs->shortfall[kind];
        if (!outputs->written[kind])
            continue;
        fprintf(out, "%sWrote %s: %s%s\n", gap, printable_text(outputs->written[kind]).text,
                shortfall ? "empty, as " : "", shortfall ? shortfall : USES[kind]);
        gap = "";
    }
    if (*outputs->mismatch_failure.text)
        fprintf(out, "%sNo waveform of the mismatch: %s\n", gap, outputs->mismatch_failure.text);
}

void outputs_add_json(const Outputs *outputs, json_t *report) {
    display_add_json(report, outputs->bench, outputs_glass(outputs));
    if (outputs_mismatch_wave(outputs))
        json_object_set_new(report, "mismatch_wave", json_of_text(outputs_mismatch_wave(outputs)));
}

void outputs_print_json_lists(Outputs *outputs, FILE *out) {
    if (outputs->timeline)
        display_print_json_timeline(out, outputs_glass(outputs), outputs->timeline);
}

void outputs_close(Outputs *outputs) {
    if (!outputs)
        return;
    wave_close(outputs->wave);
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++)
        safe_file_discard(&outputs->files[kind]);
    free(outputs);
}
