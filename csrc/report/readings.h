/* Readings and their fields, in text and in JSON. */
#ifndef REPORT_READINGS_H
#define REPORT_READINGS_H

#include "glass/settler.h"
#include "report/json_values.h"

/* Adds `fields`, if the glass has any: by name, each with `value`, `unit` and `text`. */
void fields_add_json(json_t *object, const Glass *glass, const uint8_t lit[LCD1621_SEGS]);

/* A line for each field. */
void fields_print(FILE *out, const Glass *glass, const uint8_t lit[LCD1621_SEGS]);

/* With `time_s` and `lit`, and what the glass reads unless that is null. */
json_t *json_of_reading(const Glass *glass, const TimedPicture *reading);

#endif
