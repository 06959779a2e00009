/* Judges each assumption of docs/reference/chip.md by what the ChipProbe sketch saw. */
#ifndef PROBE_ASSUMPTIONS_H
#define PROBE_ASSUMPTIONS_H

#include "source/probe/probe_result.h"

enum { ASSUMPTION_COUNT = 26 };

typedef enum { PROBE_CONFIRMED, PROBE_REFUTED, PROBE_UNDECIDED, PROBE_VERDICTS } ProbeVerdict;

typedef struct {
    const char *id, *assumed;
    ProbeVerdict verdict;
    char reason[400]; /* what the chip did instead, or why it cannot be told; else "" */
} ProbeJudgement;

/* False if the chip answered on no wire. */
bool probe_judge(const ProbeResult *result, ProbeJudgement judgements[ASSUMPTION_COUNT],
                 Failure *failure);

const char *probe_verdict_name(ProbeVerdict verdict);

#endif
