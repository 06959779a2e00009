/* A trial is one claim of one part in one corner: at most one experiment, on the RTL alone. */
#ifndef CLAIMS_TRIAL_H
#define CLAIMS_TRIAL_H

#include "source/claims/claim.h"

typedef enum { VERDICT_HOLDS, VERDICT_CONTRADICTED, VERDICT_NOT_SIMULABLE, VERDICTS } Verdict;

typedef struct {
    char id[64];
    const lcd1621_part *part;
    const Datasheet *sheet;
    const Section *section;
    const Claim *claim;
    unsigned corner;    /* one bit of the claim's, or 0 */
    char condition[32]; /* "RC at 197 kHz", or "" */

    /* The outcome. */
    Verdict verdict;
    char measured[sizeof(Rig){0}.measured];
    bool holds_loosely;
    const char *against; /* null if it is contradicted and the datasheet does not say why */
} Trial;

/* Starts from a zeroed trial that has only its part. False after the last. */
bool trial_next(Trial *trial);

/* The board for its experiment. */
Board trial_board(const Trial *trial);

/* `bench` is null for a claim with no experiment. */
void trial_run(Trial *trial, Bench *bench);

/* The RTL fails a claim that no other statement speaks against: its own fault, not an erratum. */
bool trial_blames_rtl(const Trial *trial);

const char *verdict_name(Verdict verdict);

#endif
