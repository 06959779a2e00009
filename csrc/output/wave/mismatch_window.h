/* Keeps the events around the first mismatch, to show RTL and model side by side. */
#ifndef WAVE_MISMATCH_WINDOW_H
#define WAVE_MISMATCH_WINDOW_H

#include "bench/bench.h"

typedef struct MismatchWindow MismatchWindow;

/* For a bench on which both engines run, which frees it. Null if memory runs out. */
MismatchWindow *mismatch_window_attach(Bench *bench);

/* After a mismatch: writes a waveform, and its view beside it. */
bool mismatch_window_save(const MismatchWindow *window, const char *path, Failure *failure);

#endif
