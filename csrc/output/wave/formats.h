/* The waveform file formats. Write errors are left in the stream, which is borrowed. */
#ifndef WAVE_FORMATS_H
#define WAVE_FORMATS_H

#include "output/wave/trace.h"

#include <stdio.h>

#define WAVE_WRITER "lcd1621 " LCD1621_VERSION

/* `unit` is a power of ten up to 1 us, of which every time is a multiple. */
TraceSink vcd_sink(FILE *stream, lcd1621_time unit);

/* The stream must be seekable. */
TraceSink fst_sink(FILE *stream);

/* ---- What the formats share ---- */

typedef struct {
    char text[96];
} SignalName;

/* With its bit range, if it has one, after `gap`. */
SignalName signal_name(const Signal *signal, const char *gap);

typedef struct {
    void *self;
    void (*enter)(void *self, const char *name, size_t length);
    void (*leave)(void *self);
    void (*declare)(void *self, SignalId id, const Signal *signal);
} ScopeWalker;

void walk_scopes(const Signal *signals, size_t count, const ScopeWalker *walker);

#endif
