/* JSON as every report writes it. */
#ifndef REPORT_JSON_VALUES_H
#define REPORT_JSON_VALUES_H

#include <jansson.h>
#include <stdio.h>

/* A JSON string of any bytes: those that are not UTF-8 become U+FFFD. */
json_t *json_of_text(const char *text);

/* Writes any value, on one line. */
void json_put(FILE *out, const json_t *value);

/* Prints one object and a line end, and frees it. */
void json_print(FILE *out, json_t *object);

#endif
