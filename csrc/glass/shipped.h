/* The files that glass.mk turns into C: those of vectors/glass, and c_header.in. */
#ifndef GLASS_SHIPPED_H
#define GLASS_SHIPPED_H

typedef struct {
    const char *name; /* null ends the table */
    const char *text;
} ShippedGlass;

extern const ShippedGlass SHIPPED_GLASSES[];

/* In it $ and ` stand for the header's name in small and capital letters, and @ starts a table. */
extern const char C_HEADER_TEMPLATE[];

#endif
