/* The glasses that are built in, and which of them some pictures can be read on. */
#ifndef GLASS_CATALOGUE_H
#define GLASS_CATALOGUE_H

#include "glass/settler.h"
#include "glass/shipped.h"

/* Its first comment, without the # and the full stop. */
void shipped_summary(const ShippedGlass *shipped, char *text, size_t size);

enum { CATALOGUE_MOST_FITS = 3 };

typedef struct {
    const char *name;
    char text[128]; /* what the last legible picture reads on it */
} CatalogueFit;

/* The glasses on which nearly all of `pictures` are legible and show the most numerals. Returns
 * how many. */
size_t catalogue_fits(const TimedPicture *pictures, size_t count,
                      CatalogueFit fits[CATALOGUE_MOST_FITS]);

#endif
