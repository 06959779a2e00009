/* A package's pins, drawn in text. */
#ifndef REPORT_PACKAGE_H
#define REPORT_PACKAGE_H

#include "lcd1621/part.h"
#include "report/json_values.h"

void package_draw(const lcd1621_part *part, FILE *out);

/* The names from pin 1, or null. */
json_t *package_json(const lcd1621_part *part);

#endif
