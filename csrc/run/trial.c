#include "run/trial.h"

static bool play(void *self, Run *run, Failure *failure) {
    (void)failure;
    trial_run(self, run->bench);
    if (run->options.outputs.paths[OUTPUT_WAVE])
        bench_run_frames(run->bench, 1); /* so that the edge which ended it can be seen */
    return true;
}

Run *run_open_trial(Trial *trial, const char *wave, Failure *failure) {
    RunOptions options = {.outputs.paths[OUTPUT_WAVE] = wave, .ignores_findings = true};
    Board board = trial_board(trial);
    return run_open_from(&(RunSource){trial, .play = play}, &options, &board, NULL, failure);
}
