/* How many bits it takes to tell all that some digits showed, if they are one number. A value moves
 * in small steps and drops its leading zeros, so the true order of the digits takes the fewest. */
#ifndef LEARN_PLAUSIBILITY_H
#define LEARN_PLAUSIBILITY_H

#include "glass/learn/study.h"

enum { STORY_SIZE = 800 };

/* The pictures in which a digit changed, or stretches of them. */
typedef struct {
    size_t count;
    struct {
        const Whole *whole;
        uint8_t symbols[LEARN_MOST_DIGITS + 1]; /* the last is for a digit on trial */
        uint32_t changed;                       /* bit n: digit n */
        bool follows;                           /* the one before it */
    } steps[STORY_SIZE];
    double log_factorials[2 * STORY_SIZE];
} Story;

void story_take(Story *story, const Study *study);

typedef struct {
    double bits;
    unsigned changes;
} Plausibility;

Plausibility story_weigh(const Story *story, const uint8_t *order, size_t count);

#endif
