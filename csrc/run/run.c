#include "run/run.h"

#include "base/paths.h"
#include "check/checks.h"
#include "check/electrical.h"
#include "run/experiment.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static bool load_glass(Run *run, Failure *failure) {
    const char *name = run->options.outputs.glass;
    if (!name && run->options.expected_text)
        return fail(failure, "--expect needs --glass");
    if (!name)
        return true;
    run->glass = malloc(sizeof *run->glass);
    if (!run->glass)
        return fail(failure, "out of memory");
    if (!glass_load(run->glass, name, failure))
        return false;
    /* Artwork is read again for each picture, perhaps after the caller has changed folder. */
    char *artwork = *run->glass->artwork ? absolute_path(run->glass->artwork) : NULL;
    if (artwork && strlen(artwork) < sizeof run->glass->artwork)
        memcpy(run->glass->artwork, artwork, strlen(artwork) + 1);
    free(artwork);
    return true;
}

static bool watch_circuit(Run *run) {
    bool reset_fails = bench_board(run->bench)->circuit.reset_fails;
    if (!supply_attach(&run->supply, run->bench))
        return false;
    if (reset_fails && !chance_attach(&run->chance, run->bench))
        return false;
    if (run->options.ignores_findings)
        return true;
    if (reset_fails && !chance_check_attach(run->bench, run->findings, &run->chance))
        return false;
    if (!sleep_check_attach(run->bench, run->findings, &run->supply))
        return false;
    return levels_check_attach(run->bench, run->findings);
}

static bool power_on(Run *run, const Board *board) {
    run->bench = bench_open(board);
    if (!run->bench)
        return false;
    if (run->options.no_recurrence)
        bench_forbid_recurrence(run->bench);
    run->findings = findings_open(run->bench);
    if (!run->findings)
        return false;
    run->log.keeps_all = run->options.json || run->options.may_report_json;
    run->log.lists_transfers = run->options.list_transfers;
    if (!bus_log_attach(&run->log, run->bench))
        return false;
    if (!last_shown_attach(&run->last_shown, run->bench))
        return false;
    if (!watch_circuit(run))
        return false;
    if (run->options.ignores_findings)
        return true;
    findings_ignore(run->findings, &run->options.ignored);
    run->record = record_attach(run->bench);
    run->timing = timing_check_attach(run->bench, run->findings);
    if (!run->record || !run->timing)
        return false;
    if (run->options.has_estimated_times)
        run_set_time_basis(run, "by an emulator");
    return checks_attach(run->bench, run->findings, run->glass);
}

static bool assemble(Run *run, const Board *board, Failure *failure) {
    const OutputOptions *outputs = &run->options.outputs;
    if (!outputs_check(outputs, board, run->input, failure))
        return false;
    if (!load_glass(run, failure))
        return false;
    if (!power_on(run, board))
        return fail(failure, "out of memory");
    return outputs_open(&run->outputs, outputs, run->bench, &run->supply, run->findings, run->glass,
                        failure);
}

static void close_source(const RunSource *source) {
    if (source->close)
        source->close(source->self);
}

Run *run_open_from(const RunSource *source, const RunOptions *options, const Board *board,
                   const char *input, Failure *failure) {
    Run *run = calloc(1, sizeof *run);
    if (!run) {
        close_source(source);
        failure_set(failure, "out of memory");
        return NULL;
    }
    run->options = *options;
    run->input = input;
    run->source = *source;
    if (assemble(run, board, failure))
        return run;
    run_close(run);
    return NULL;
}

Run *run_open(const RunOptions *options, const Board *board, const char *input, Failure *failure) {
    return run_open_from(&(RunSource){0}, options, board, input, failure);
}

lcd1621_time run_expected_end(const RunOptions *options, lcd1621_time source_end) {
    return source_end + (options->tail == TAIL_TWO_FRAMES ? 0 : options->tail);
}

bool run_play(Run *run, Failure *failure) {
    return run->source.play ? run->source.play(run->source.self, run, failure) : true;
}

void run_set_time_basis(Run *run, const char *basis) {
    if (run->timing)
        timing_check_set_basis(run->timing, basis);
}

void run_fail(Run *run, const char *format, ...) {
    if (run->failure_count++ >= RUN_KEPT_FAILURES)
        return;
    Failure line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    failure_set(&run->failures[run->failure_count - 1], "%s", line.text);
}

static void judge_text(Run *run) {
    uint8_t lit[LCD1621_SEGS];
    GlassReading reading;
    bench_lit_dots(run->bench, lit);
    glass_reading(run->glass, lit, &reading);
    run->expectations++;
    if (strcmp(reading.text, run->options.expected_text) != 0)
        run_fail(run, "--expect: the glass should read \"%s\", and reads \"%s\"",
                 run->options.expected_text, reading.text);
}

static void fail_on_findings(Run *run) {
    const Finding *finding;
    for (size_t i = 0; (finding = findings_at(run->findings, i)); i++) {
        if (is_warning_or_worse(finding))
            run_fail(run, "--strict: the finding %s fails the run", finding->rule->name);
    }
}

void run_finish(Run *run) {
    if (run->is_finished)
        return;
    run->is_finished = true;
    bench_end_input(run->bench);
    if (run->options.tail == TAIL_TWO_FRAMES)
        bench_run_frames(run->bench, 2);
    else
        bench_wait(run->bench, run->options.tail);
    bench_finish(run->bench);
    if (run->record && !bench_is_halted(run->bench))
        diagnose(&(Case){run->bench, run->findings, run->record, run->glass, run_experiment});
    if (run->source.finish)
        run->source.finish(run->source.self, run);
    if (run->options.expected_text)
        judge_text(run);
    if (run->options.strict)
        fail_on_findings(run);
}

bool run_commit(Run *run, Failure *failure) {
    if (!bus_log_is_whole(&run->log, failure))
        return false;
    if (run->source.commit && !run->source.commit(run->source.self, run, failure))
        return false;
    return outputs_commit(&run->outputs, failure);
}

bool run_passed(const Run *run) {
    return !run->failure_count && !bench_totals(run->bench)->mismatches;
}

void run_close(Run *run) {
    if (!run)
        return;
    outputs_close(&run->outputs);
    bench_close(run->bench);
    findings_close(run->findings);
    bus_log_close(&run->log);
    close_source(&run->source);
    free(run->glass);
    free(run);
}
