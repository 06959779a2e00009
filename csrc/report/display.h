/* What a glass reads, for any report. */
#ifndef REPORT_DISPLAY_H
#define REPORT_DISPLAY_H

#include "glass/glass.h"
#include "report/json_values.h"

/* The fields `text`, `icons` and `fields`, unless `glass` is null. */
void display_add_reading(json_t *object, const Glass *glass, const uint8_t lit[LCD1621_SEGS]);

#endif
