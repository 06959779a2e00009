/* The files of vectors/glass, which glass.mk turns into C. */
#ifndef GLASS_SHIPPED_H
#define GLASS_SHIPPED_H

typedef struct {
    const char *name; /* null ends the table */
    const char *text;
} ShippedGlass;

extern const ShippedGlass SHIPPED_GLASSES[];

#endif
