/* Whether one part can stand in for another, on a board and with firmware made for that. */
#ifndef CHECK_SUBSTITUTE_H
#define CHECK_SUBSTITUTE_H

#include "lcd1621/part.h"

typedef enum {
    FIT_DROP_IN,    /* no worse in anything */
    FIT_WITH_CARE,  /* the pins fit; something that a board may rely on differs */
    FIT_UNKNOWN,    /* the pins of one are not known well enough */
    FIT_NO_DROP_IN, /* the pins differ */
} Fit;

typedef struct {
    const char *group; /* "pins", "limits", "levels" or "commands" */
    char what[40], old[48], new[48];
    Fit fit; /* what this difference alone makes of it */
} Difference;

typedef struct {
    const lcd1621_part *old, *new;
    Difference differences[128];
    size_t count;
    Fit fit;
    char reason[300];
} Substitution;

void substitution_judge(Substitution *all, const lcd1621_part *old, const lcd1621_part *new);

#endif
