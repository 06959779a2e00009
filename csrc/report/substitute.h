/* Two parts side by side, as text and as JSON. */
#ifndef REPORT_SUBSTITUTE_H
#define REPORT_SUBSTITUTE_H

#include "check/substitute.h"
#include "report/json_values.h"

void substitution_print_text(const Substitution *substitution, FILE *out);
json_t *substitution_json(const Substitution *substitution);

#endif
