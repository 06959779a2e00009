/* A waveform file that a trace fills, and the GTKWave save file beside it. */
#ifndef WAVE_WAVE_FILE_H
#define WAVE_WAVE_FILE_H

#include "base/safe_file.h"
#include "output/wave/trace.h"

typedef struct {
    SafeFile file;
    SafeFile view; /* not open beside a pipe or device, nor over a view that a user saved */
    Trace *trace;
} WaveFile;

/* FST if the path ends in .fst, else VCD. */
bool wave_file_open(WaveFile *wave, const char *path, lcd1621_time from, lcd1621_time to,
                    Failure *failure);

/* First end the trace, then fill the view if it is open, and then commit both. */
bool wave_file_end(WaveFile *wave, lcd1621_time end, Failure *failure);
bool wave_file_commit(WaveFile *wave, Failure *failure);

/* Harmless on a zeroed or committed one. */
void wave_file_close(WaveFile *wave);

/* "run.gtkw" for "run.vcd" or "run.fst". The caller frees it; null if memory runs out. */
char *view_path_beside(const char *wave_path);

#endif
