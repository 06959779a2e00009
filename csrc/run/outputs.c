#include "run/outputs.h"

#include "base/temp_file.h"
#include "base/units.h"
#include "output/picture/display_at.h"
#include "output/picture/transfer_plot.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool open_files(Outputs *outputs, const Supply *supply, Findings *findings,
                       Failure *failure) {
    const OutputOptions *options = outputs->options;
    for (OutputKind kind = OUTPUT_WIRES; kind <= OUTPUT_PLOT_TRANSFER; kind++) {
        const char *path = options->paths[kind];
        if (path && !safe_file_open(&outputs->files[kind], path, failure))
            return false;
    }
    const char *page = options->paths[OUTPUT_HTML];
    if (page && !safe_file_open(&outputs->files[OUTPUT_HTML], page, failure))
        return false;
    WaveOptions wave = {.path = options->paths[OUTPUT_WAVE],
                        .from = options->from,
                        .to = options->to,
                        .dots = options->dots,
                        .inner = options->inner,
                        .plain = options->plain_vcd,
                        .view = options->view,
                        .glass = outputs->glass};
    if (!wave.path)
        return true;
    outputs->wave = wave_open(&wave, outputs->bench, supply, findings, failure);
    return outputs->wave != NULL;
}

static bool attach_watchers(Outputs *outputs, Failure *failure) {
    const OutputOptions *options = outputs->options;
    Bench *bench = outputs->bench;
    lcd1621_time from = options->from, to = options->to ? options->to : LCD1621_NEVER;
    if (options->paths[OUTPUT_WIRES]) {
        outputs->wires = wires_attach(bench, from, to, failure);
        if (!outputs->wires)
            return false;
    }
    bool has_all = true;
    if (options->paths[OUTPUT_SVG])
        has_all &= display_at_attach(bench, to, outputs->glass, outputs->files[OUTPUT_SVG].stream);
    if (options->paths[OUTPUT_PLOT_FRAME]) {
        outputs->frame_plot = frame_plot_attach(bench, from, to);
        has_all &= outputs->frame_plot != NULL;
    }
    if (options->paths[OUTPUT_PLOT_TRANSFER]) {
        outputs->transfer =
            transfer_record_attach(bench, from, to, options->nth ? options->nth : 1);
        has_all &= outputs->transfer != NULL;
    }
    if (bench_board(bench)->engine == LCD1621_ENGINE_BOTH) {
        outputs->mismatch = mismatch_window_attach(bench);
        has_all &= outputs->mismatch != NULL;
    }
    if (options->timeline) {
        outputs->timeline = timeline_attach(bench, from, to);
        has_all &= outputs->timeline != NULL;
    }
    if (options->paths[OUTPUT_CSV] || (options->timeline && options->settle.is_given)) {
        outputs->readings = (Readings){timeline_attach(bench, 0, LCD1621_NEVER),
                                       bench,
                                       outputs->glass,
                                       options->settle.time,
                                       from,
                                       to,
                                       0};
        has_all &= outputs->readings.timeline != NULL;
    }
    if (options->paths[OUTPUT_HTML]) {
        outputs->history = history_attach(bench, from);
        has_all &= outputs->history != NULL;
    }
    if (!has_all)
        return fail(failure, "out of memory");
    return true;
}

bool outputs_open(Outputs *outputs, const OutputOptions *options, Bench *bench,
                  const Supply *supply, Findings *findings, const Glass *glass, Failure *failure) {
    outputs->options = options;
    outputs->bench = bench;
    outputs->glass = glass;
    if (!open_files(outputs, supply, findings, failure))
        return false;
    return attach_watchers(outputs, failure);
}

/* ---- After the run ---- */

static bool fill_files(Outputs *outputs, Failure *failure) {
    SafeFile *files = outputs->files;
    if (outputs->frame_plot &&
        !frame_plot_write(outputs->frame_plot, files[OUTPUT_PLOT_FRAME].stream,
                          &outputs->options->dots))
        outputs->shortfall[OUTPUT_PLOT_FRAME] = "no steady frame drove the glass";
    if (outputs->transfer &&
        !transfer_plot_write(outputs->transfer, files[OUTPUT_PLOT_TRANSFER].stream))
        outputs->shortfall[OUTPUT_PLOT_TRANSFER] = "there was no such transfer";
    if (outputs->timeline && !spool_is_whole(timeline_entries(outputs->timeline), failure))
        return false;
    const Readings *readings = &outputs->readings;
    if (readings->timeline && !spool_is_whole(timeline_entries(readings->timeline), failure))
        return false;
    if (files[OUTPUT_CSV].stream)
        outputs->csv = readings_write_csv(readings, files[OUTPUT_CSV].stream);
    if (files[OUTPUT_CSV].stream && outputs->csv.rows == 0)
        outputs->shortfall[OUTPUT_CSV] = "no reading stood long enough";
    if (outputs->history && !history_is_whole(outputs->history, failure))
        return false;
    if (outputs->wires)
        return wires_write(outputs->wires, files[OUTPUT_WIRES].stream, failure);
    return true;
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
    const char *named = outputs->options->paths[OUTPUT_MISMATCH_WAVE];
    const char *path = named ? named : outputs->mismatch_path;
    Failure *cause = named ? failure : &outputs->mismatch_failure;
    if (!named && !choose_mismatch_path(outputs, cause))
        return true;
    if (!mismatch_window_save(outputs->mismatch, path, cause))
        return !named;
    outputs->written[OUTPUT_MISMATCH_WAVE] = path;
    return true;
}

bool outputs_commit(Outputs *outputs, Failure *failure) {
    const OutputOptions *options = outputs->options;
    lcd1621_time end = bench_now(outputs->bench);
    if (options->from > 0 && options->from >= end)
        return fail(failure, "--from %s is too late: the run ended at %s",
                    exact_time_text(options->from).text, exact_time_text(end).text);
    if (!fill_files(outputs, failure))
        return false;
    if (outputs->wave && !wave_commit(outputs->wave, failure))
        return false;
    for (OutputKind kind = OUTPUT_WAVE; kind <= OUTPUT_PLOT_TRANSFER; kind++) {
        if (outputs->files[kind].stream && !safe_file_commit(&outputs->files[kind], failure))
            return false;
        outputs->written[kind] = options->paths[kind];
    }
    return save_mismatch(outputs, failure);
}

bool outputs_commit_page(Outputs *outputs, Failure *failure) {
    if (!safe_file_commit(&outputs->files[OUTPUT_HTML], failure))
        return false;
    outputs->written[OUTPUT_HTML] = outputs->options->paths[OUTPUT_HTML];
    return true;
}

void outputs_close(Outputs *outputs) {
    wave_close(outputs->wave);
    outputs->wave = NULL;
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++)
        safe_file_discard(&outputs->files[kind]);
}
