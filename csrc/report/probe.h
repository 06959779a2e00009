/* What a real chip made of our assumptions, as text and as JSON. */
#ifndef REPORT_PROBE_H
#define REPORT_PROBE_H

#include "report/json_values.h"
#include "source/probe/assumptions.h"

void probe_print_text(const ProbeJudgement judgements[ASSUMPTION_COUNT], FILE *out);
json_t *probe_json(const ProbeJudgement judgements[ASSUMPTION_COUNT]);

#endif
