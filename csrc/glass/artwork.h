/* A user's own picture of a glass: an SVG file whose shapes are named after their dots. It is not
 * trusted, so it is never copied: what is known to be only drawing is written out anew. */
#ifndef GLASS_ARTWORK_H
#define GLASS_ARTWORK_H

#include "glass/dot.h"

#include <stdio.h>

enum { ARTWORK_LIMIT_MIB = 2, ARTWORK_MOST_ELEMENTS = 20000 };

/* Gives an <svg> element that fills its parent, with the shapes of unlit dots faint and data-dot
 * on each named one. The caller frees it. `dots`, if not null, gets the dots that are named. */
char *artwork_read(FILE *stream, const char *name, const uint8_t lit[LCD1621_SEGS],
                   uint8_t dots[LCD1621_SEGS], Failure *failure);

/* The same, from a path. */
char *artwork_load(const char *path, const uint8_t lit[LCD1621_SEGS], uint8_t dots[LCD1621_SEGS],
                   Failure *failure);

#endif
