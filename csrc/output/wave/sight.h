/* Where a view opens, and where its markers stand. */
#ifndef WAVE_SIGHT_H
#define WAVE_SIGHT_H

#include "output/wave/view.h"

/* Never VIEW_AUTO. */
ViewKind sight_kind(const View *view);

GtkwSight sight_of(const View *view);

#endif
