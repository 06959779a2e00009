/* A run's history as the viewer reads it. web/viewer/types.d.ts describes the values. */
#ifndef HTML_TRACKS_H
#define HTML_TRACKS_H

#include "run/run.h"

/* Writes "tracks", "from", "to" and "is_cut", each after a comma. A halving keeps half as much. */
void tracks_write(FILE *out, const Run *run, unsigned halvings);

#endif
