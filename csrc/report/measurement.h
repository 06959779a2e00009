/* A real chip against its datasheet, as text and as JSON. */
#ifndef REPORT_MEASUREMENT_H
#define REPORT_MEASUREMENT_H

#include "report/json_values.h"
#include "source/measure/measurement.h"

void measurement_print_text(const Measurement *measurement, FILE *out);
json_t *measurement_json(const Measurement *measurement);

#endif
