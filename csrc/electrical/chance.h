/* After a failed reset: which settings and RAM the host's traffic has not made certain. The answer
 * holds for every state that the chip could have started in, not just the one that was drawn. */
#ifndef ELECTRICAL_CHANCE_H
#define ELECTRICAL_CHANCE_H

#include "bench/bench.h"

typedef enum {
    CHANCE_SYSTEM,
    CHANCE_LCD,
    CHANCE_BIAS,
    CHANCE_SOURCE,
    CHANCE_TEST,
    CHANCE_TONE,
    CHANCE_PITCH,
    CHANCE_TIMER,
    CHANCE_IRQ,
    CHANCE_RATE,
    CHANCE_RAM,
    CHANCE_SETTINGS,
} ChanceSetting;

typedef struct {
    const lcd1621_part *part;
    uint8_t possible[CHANCE_RAM]; /* bit n: the setting may have the value n */
    uint32_t unwritten;           /* addresses that have a SEG pin */
} Chance;

/* At time 0. `chance` must outlive the bench. */
bool chance_attach(Chance *chance, Bench *bench);

typedef enum {
    CHANCE_CERTAIN,
    CHANCE_HARMLESS, /* not set, but another setting or a missing pin hides it */
    CHANCE_MATTERS,
} ChanceStatus;

ChanceStatus chance_status(const Chance *chance, ChanceSetting setting);

typedef struct {
    const char *key;  /* "source" */
    const char *name; /* "the clock source" */
    const char *cure; /* "RC 256K" */
} ChanceWords;

const ChanceWords *chance_words(ChanceSetting setting);

#endif
