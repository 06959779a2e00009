/* Cuts a COM or SEG trace into half slots. They follow its edges, so an RC clock may wander. */
#ifndef MEASURE_HALF_SLOTS_H
#define MEASURE_HALF_SLOTS_H

#include "source/measure/traces.h"

typedef struct {
    double *bounds;     /* `count` + 1 places, in cells */
    size_t count;       /* 0 if the trace has no steady beat */
    bool has_long_gaps; /* some half slots end with no edge */

    /* The bounds to take the rate from. Those further out are guessed, or may be LCD ON and OFF. */
    size_t first_timed, last_timed;
} HalfSlots;

/* The longest unbroken run. False if memory runs out; call half_slots_free in any case. */
bool half_slots_find(HalfSlots *halves, const Traces *traces, size_t trace);
void half_slots_free(HalfSlots *halves);

/* Where a trace has settled in one of them. */
double half_slot_volts(const HalfSlots *halves, const Traces *traces, size_t trace, size_t index);

#endif
