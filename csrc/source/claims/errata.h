/* The distinct faults of the datasheets. Many rows of claims can come down to one of them. */
#ifndef CLAIMS_ERRATA_H
#define CLAIMS_ERRATA_H

#include "source/claims/trial.h"

/* In the order of the report. A misprint is an error whose meaning is plain. A trap is no fault of
 * the datasheet: its statements agree, and a host that takes one of them alone goes wrong. */
typedef enum {
    ERRATUM_ERROR,
    ERRATUM_NOMINAL,
    ERRATUM_AMBIGUITY,
    ERRATUM_MISPRINT,
    ERRATUM_TRAP,
    ERRATUM_KINDS,
} ErratumKind;

typedef struct {
    const char *id;
    ErratumKind kind;
    unsigned sheets;    /* bit n: the datasheet whose SheetId is n */
    const char *claims; /* the ids of the claims that show it, each followed by a space */
    const char *text;
} Erratum;

/* Null past the last. */
const Erratum *erratum_at(size_t index);

bool erratum_concerns(const Erratum *erratum, const lcd1621_part *part);

/* The one that a trial shows, once it has run; null if none. */
const Erratum *erratum_of(const Trial *trial);

/* "error", "nominal", "ambiguity" or "trap". */
const char *erratum_class(const Erratum *erratum);

#endif
