/* The pins' samples, kept as the survey reads them, so that a capture is parsed only once. All but
 * the latest are in a temporary file, at eight bytes each. */
#ifndef CAPTURE_TAPE_H
#define CAPTURE_TAPE_H

#include "source/capture/capture.h"

enum { TAPE_BLOCK = 1 << 13 };

/* All zero is an empty tape. */
typedef struct {
    FILE *spill;
    int spill_error; /* an errno */
    lcd1621_time time;
    size_t count;
    uint64_t block[TAPE_BLOCK];
} Tape;

/* Keeps the first lanes, which are the pins. */
void tape_add(Tape *tape, const Sample *sample);

bool tape_play(const Tape *tape, SampleSink *sink, void *self, Failure *failure);

/* Leaves it empty. */
void tape_erase(Tape *tape);

#endif
