#include "cli/simulation.h"

#include "base/units.h"
#include "check/reversed_nibbles.h"
#include "cli/outcome.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "cli/timing_report.h"

#include <assert.h>
#include <stdarg.h>
#include <stdlib.h>

struct Simulation {
    const SimulationOptions *options;
    Outcome outcome;
    Progress progress;
    bool has_run_out;
};

static bool attach_checks(Outcome *outcome) {
    TimingCheck *timing = timing_check_attach(outcome->bench);
    if (timing)
        outcome->timing = timing_section(timing);
    return timing && diagnosis_attach(outcome->bench);
}

static bool assemble(Simulation *simulation, const Board *board, Failure *failure) {
    const SimulationOptions *options = simulation->options;
    Outcome *outcome = &simulation->outcome;
    Bench *bench = outcome->bench = bench_open(board);
    if (!bench || !progress_attach(&simulation->progress, bench) ||
        !(options->ignores_findings || attach_checks(outcome)))
        return fail(failure, "out of memory");
    if (!bus_log_attach(&outcome->log, bench, options->json, options->list_transfers, failure))
        return false;
    outcome->outputs = outputs_open(&options->outputs, bench, outcome->input, failure);
    if (!outcome->outputs)
        return false;
    const Glass *glass = options->ignores_findings ? NULL : outputs_glass(outcome->outputs);
    return !glass || reversed_nibbles_attach(bench, glass) || fail(failure, "out of memory");
}

Simulation *simulation_open(const SimulationOptions *options, const Board *board, const char *input,
                            Failure *failure) {
    Simulation *simulation = calloc(1, sizeof *simulation);
    if (!simulation) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    simulation->options = options;
    simulation->outcome.input = input;
    simulation->outcome.seeks_findings = !options->ignores_findings;
    if (assemble(simulation, board, failure))
        return simulation;
    simulation_abandon(simulation);
    return NULL;
}

Bench *simulation_bench(const Simulation *simulation) {
    return simulation->outcome.bench;
}

void simulation_expect_end(Simulation *simulation, lcd1621_time end) {
    lcd1621_time tail = simulation->options->tail;
    simulation->progress.end = end + (tail == TAIL_TWO_FRAMES ? 0 : tail);
}

void simulation_count_expectations(Simulation *simulation, uint64_t count) {
    simulation->outcome.expectations += count;
}

void simulation_add_section(Simulation *simulation, ReportSection section) {
    Outcome *outcome = &simulation->outcome;
    assert(outcome->source_section_count < OUTCOME_MAX_SECTIONS);
    outcome->source_sections[outcome->source_section_count++] = section;
}

void simulation_fail(Simulation *simulation, const char *format, ...) {
    Outcome *outcome = &simulation->outcome;
    if (outcome->failure_count++ >= OUTCOME_MAX_FAILURES)
        return;
    Failure line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    failure_set(&outcome->failures[outcome->failure_count - 1], "%s", line.text);
}

void simulation_run_out(Simulation *simulation) {
    if (simulation->has_run_out)
        return;
    simulation->has_run_out = true;
    Bench *bench = simulation->outcome.bench;
    if (simulation->options->tail == TAIL_TWO_FRAMES)
        bench_run_frames(bench, 2);
    else
        bench_wait(bench, simulation->options->tail);
    bench_finish(bench);
    progress_clear(&simulation->progress);
}

static void fail_on_findings(Simulation *simulation) {
    const Finding *finding;
    for (size_t i = 0; (finding = bench_finding_at(simulation->outcome.bench, i)); i++) {
        if (is_warning_or_worse(finding))
            simulation_fail(simulation, "--strict: the finding %s fails the run",
                            finding->rule->name);
    }
}

static int report(Simulation *simulation) {
    const SimulationOptions *options = simulation->options;
    Outcome *outcome = &simulation->outcome;
    if (was_interrupted()) {
        if (!ferror(stdout))
            fprintf(stderr, "lcd1621: interrupted at %s; no file was written\n",
                    time_text(bench_now(outcome->bench)).text);
        return EXIT_INTERRUPTED;
    }
    Failure failure;
    if (!bus_log_rewind(&outcome->log, &failure) || !outputs_commit(outcome->outputs, &failure))
        return refuse(&failure);
    if (options->strict)
        fail_on_findings(simulation);
    const char *mismatch_wave = outputs_mismatch_wave(outcome->outputs);
    if (mismatch_wave && options->quiet && !options->json) /* else the outputs name it */
        simulation_fail(simulation, "The waveform of the mismatch is %s", mismatch_wave);
    if (options->json && options->follows_another)
        puts(",");
    if (options->json)
        outcome_print_json(outcome);
    else
        outcome_print_text(outcome, options->quiet);
    return outcome_passed(outcome) ? EXIT_PASSED : EXIT_CHECK_FAILED;
}

int simulation_conclude(Simulation *simulation) {
    simulation_run_out(simulation);
    int status = report(simulation);
    simulation_abandon(simulation);
    return status;
}

void simulation_abandon(Simulation *simulation) {
    if (!simulation)
        return;
    progress_clear(&simulation->progress);
    outputs_close(simulation->outcome.outputs);
    bench_close(simulation->outcome.bench);
    bus_log_close(&simulation->outcome.log);
    free(simulation);
}
