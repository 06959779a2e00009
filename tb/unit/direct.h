/* Runs in the test's own process, through the library's functions. */
#ifndef TB_UNIT_DIRECT_H
#define TB_UNIT_DIRECT_H

#include "lcd1621.h"
#include "support.h"

/* Split at spaces, and ended by null. */
const char *const *split_words(const char *options);

/* The JSON report of a capture's file, or of a vector's text. Neither may be refused. */
json_t *report_of_capture(const char *path, const char *options);
json_t *report_of_vector(const char *text, const char *options);

/* The rule of the first finding, or "". */
const char *first_rule(json_t *report);

#endif
