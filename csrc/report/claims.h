/* The trials of `lcd1621 claims`, as text and as JSON. */
#ifndef REPORT_CLAIMS_H
#define REPORT_CLAIMS_H

#include "report/json_values.h"
#include "source/claims/trial.h"

typedef enum {
    CLAIMS_ERRATA, /* the parts' errata; the JSON has the rows too */
    CLAIMS_ROWS,   /* those, and every row */
    CLAIMS_CHOSEN, /* some rows, and the errata that they show */
} ClaimsView;

/* `trials` are in the order of their datasheets. */
void claims_print_text(const Trial *trials, size_t count, ClaimsView view, FILE *out);
json_t *claims_json(const Trial *trials, size_t count, ClaimsView view);

#endif
