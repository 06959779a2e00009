/* Replays captures for their pictures, and learns a glass from them. */
#ifndef RUN_LEARNING_H
#define RUN_LEARNING_H

#include "glass/learn/learn.h"
#include "run/replay.h"

enum { LEARNING_MOST_CAPTURES = 64 };

typedef struct {
    const char *name;
    TimedPicture *pictures;
    size_t count, room;
    lcd1621_time end;
    bool is_cut;       /* it had more pictures than can be taken */
    char trouble[512]; /* the first finding that casts doubt on the recording, or "" */
} LearningCapture;

/* All zero is a fresh one. */
typedef struct {
    size_t capture_count, hint_count;
    LearningCapture captures[LEARNING_MOST_CAPTURES];
    Hint hints[LEARN_MOST_HINTS];
    Learned learned;
} Learning;

/* Takes "40s=104.4", or "2:40s=104.4" for the second capture. Its field is a Learning. */
OptionTaker take_hint;

/* Opens the next capture. Play and finish the run, and then give it to learning_end_capture. */
Run *learning_open_capture(Learning *learning, const ReplayOptions *options, const char *path,
                           Failure *failure);
void learning_end_capture(Learning *learning, const Run *run);

bool learning_learn(Learning *learning, Failure *failure);

/* Whether a digit was found, and every hint could be true. */
bool learning_succeeded(const Learning *learning);

void learning_close(Learning *learning);

#endif
