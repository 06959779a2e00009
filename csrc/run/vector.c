#include "run/vector.h"

#include "source/monitor/board_check.h"
#include "source/vector/vector.h"

#include <stdlib.h>

typedef struct {
    Vector *vector;
    Run *run;
    uint64_t mismatch_line;
} Playing;

static void on_unmet(void *self, const char *message) {
    run_fail(self, "%s", message);
}

static void on_mismatch(void *self, const Mismatch *mismatch) {
    (void)mismatch;
    Playing *playing = self;
    if (!playing->mismatch_line)
        playing->mismatch_line = vector_line(playing->vector);
}

static void on_board_differs(void *self, const char *message) {
    const Playing *playing = self;
    Failure placed;
    failure_set_at(&placed, playing->run->input, vector_line(playing->vector), "%s", message);
    run_fail(playing->run, "%s", placed.text);
}

static bool play_with_board(Playing *playing, Run *run, Failure *failure) {
    playing->run = run;
    BoardCheck *check =
        board_check_attach(run->bench, run->options.fpga_port, run->options.fpga_baud,
                           on_board_differs, playing, failure);
    if (!check)
        return false;
    run->fpga_board = board_check_facts(check);
    if (!vector_play(playing->vector, run->bench, on_unmet, run, failure))
        return false;
    return board_check_finish(check, failure);
}

static bool play(void *self, Run *run, Failure *failure) {
    Playing *playing = self;
    if (!bench_watch(run->bench, &(Watcher){playing, .mismatch = on_mismatch}))
        return fail(failure, "out of memory");
    if (run->options.fpga_port)
        return play_with_board(playing, run, failure);
    return vector_play(playing->vector, run->bench, on_unmet, run, failure);
}

static void finish(void *self, Run *run) {
    Vector *vector = ((Playing *)self)->vector;
    vector_judge_findings(vector, run->findings);
    run->expectations += vector_expectation_count(vector);
    /* One that checks the RAM and sends no command is a test of the bus, not of a display. */
    if (vector_expectation_count(vector) && !bench_totals(run->bench)->commands)
        findings_ignore(run->findings, &(RuleSet){{[NO_SYS_EN] = true, [NO_LCD_ON] = true}});
}

static void close_playing(void *self) {
    vector_close(((Playing *)self)->vector);
    free(self);
}

Run *run_open_vector(const RunOptions *options, FILE *stream, const char *name, Failure *failure) {
    Playing *playing = calloc(1, sizeof *playing);
    if (!playing) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    playing->vector = vector_open(stream, name, &options->board, failure);
    if (!playing->vector) {
        free(playing);
        return NULL;
    }
    RunSource source = {playing, vector_duration(playing->vector), .play = play, .finish = finish,
                        .close = close_playing};
    return run_open_from(&source, options, vector_board(playing->vector), name, failure);
}

uint64_t run_mismatch_line(const Run *run) {
    return ((const Playing *)run->source.self)->mismatch_line;
}
