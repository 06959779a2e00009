/* The pieces of a run's report, as text and as JSON. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/* Any callback may be null. Exactly one of `text` and `json` is called, after the run. */
typedef struct {
    void *self;
    void (*text)(void *self, FILE *out);
    void (*json)(void *self, json_t *report); /* adds fields to the report's object */
} ReportSection;

/* A JSON string of any bytes: those that are not UTF-8 become U+FFFD. */
json_t *json_of_text(const char *text);

/* Writes any value, on one line. */
void json_put(FILE *out, const json_t *value);

/* Prints one object and a line end on standard output, and frees it. */
void json_print(json_t *object);

#endif
