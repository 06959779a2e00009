/* Where a value would change its sign, going by its magnitudes alone. A step is mostly like the one
 * before it, by a ratio that is the appliance's habit; a sign that is left out breaks that habit.
 */
#ifndef LEARN_SIGNS_H
#define LEARN_SIGNS_H

#include "glass/learn/marks.h"

/* The field's numbers, each once for as long as it stands. */
struct Signs {
    size_t count;
    struct {
        const Whole *whole;
        double magnitude;
        bool leaps;       /* far beyond the steps around it, as when the mode changes */
        float bits[2][2]; /* of the step to it, by whether the last and this one cross zero */
    } values[MARKS_MOST_PICTURES];
    double bits_of_any; /* over all the ways to give them signs */
};

void signs_take(Signs *signs, const FieldView *view);

/* The bits that are saved by taking the dot for the sign, and not for an icon. */
double signs_saving(const Signs *signs, unsigned dot);

#endif
