/* Finds the cause of an unsound run by experiment: each known mistake is undone in the traffic,
 * and the model runs again. */
#ifndef REPAIR_DIAGNOSE_H
#define REPAIR_DIAGNOSE_H

#include "check/repair/outcome.h"
#include "check/repair/record.h"

/* Plays the traffic to a fresh model of this board. False if memory runs out. */
typedef bool Experiment(const Board *board, const Glass *glass, const BitList *traffic,
                        Outcome *outcome);

typedef struct {
    const Bench *bench;
    Findings *findings;
    const Record *record;
    const Glass *glass; /* or null */
    Experiment *experiment;
} Case;

/* After bench_finish. Puts the cause first, with its symptoms under it. A sound run costs no
 * experiment, and no run more than a hundred. */
void diagnose(const Case *run);

#endif
