/* The distinct errata of the datasheets, as text and as JSON. */
#ifndef REPORT_ERRATA_H
#define REPORT_ERRATA_H

#include "report/json_values.h"
#include "source/claims/errata.h"

/* Those of the parts that `trials` are of. With `only_shown`, just those that the trials show. */
void errata_print(const Trial *trials, size_t count, bool only_shown, FILE *out);

/* Adds the lists `errata` and `traps`. */
void errata_add_json(const Trial *trials, size_t count, bool only_shown, json_t *report);

#endif
