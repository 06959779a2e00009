/* A run that a capture drives. */
#ifndef RUN_REPLAY_H
#define RUN_REPLAY_H

#include "check/check.h"
#include "run/run.h"
#include "source/capture/survey.h"

typedef struct {
    bool is_given;
    uint8_t commands[BOARD_MAX_PRESETS];
    size_t count;
} Presets;

typedef struct {
    RunOptions run;
    const char *pins, *save;
    CaptureHints hints;
    Presets presets;
} ReplayOptions;

/* Its target is a CaptureHints. */
extern const Option HINT_OPTIONS[];

enum { REPLAY_GROUPS = 2 + RUN_GROUPS };

/* Sets the defaults, and fills `groups` with all the options of a replay. */
void replay_options(ReplayOptions *options, OptionGroup groups[REPLAY_GROUPS]);

typedef struct CaptureFacts {
    const CaptureInfo *info;
    Survey survey;
    AnswerTally answers;
    Failure unused_outputs; /* the names of channels such as BZ or COM0, or "" */
    const char *saved_as;   /* or null */
} CaptureFacts;

/* Reads the whole capture, so that a bad one is refused here. "-" is standard input. */
Run *run_open_replay(const ReplayOptions *options, const char *path, Failure *failure);

/* Likewise from `stream`, which must be seekable. Borrows it and `name`. */
Run *run_open_replay_of(const ReplayOptions *options, FILE *stream, const char *name,
                        Failure *failure);

#endif
