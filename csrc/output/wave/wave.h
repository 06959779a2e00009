/* Records a bench in a waveform file, with a GTKWave save file beside it. */
#ifndef WAVE_WAVE_H
#define WAVE_WAVE_H

#include "check/findings.h"
#include "electrical/supply.h"
#include "glass/glass.h"
#include "output/wave/view.h"

typedef struct Wave Wave;

/* All zero but the path is the default. */
typedef struct {
    const char *path;      /* FST if it ends in .fst, else VCD */
    lcd1621_time from, to; /* a `to` of zero is the end of the run */
    DotSet dots;           /* those whose COM - SEG is written */
    bool inner;            /* adds the RTL's inner signals; only from time 0 */
    bool plain;            /* a VCD with nothing but IEEE 1364 */
    ViewKind view;
    const Glass *glass; /* adds the text that it shows; borrowed */
} WaveOptions;

/* Records from the bench's present time on. `supply` must be watching the bench already. */
Wave *wave_open(const WaveOptions *options, Bench *bench, const Supply *supply, Findings *findings,
                Failure *failure);

/* Ends the files at the bench's present time, and gives them their names. Call it once. */
bool wave_commit(Wave *wave, Failure *failure);

/* Discards what was not committed. Call it before bench_close. Takes null. */
void wave_close(Wave *wave);

#endif
