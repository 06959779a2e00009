/* The HTML report of a run. */
#ifndef HTML_RUN_PAGE_H
#define HTML_RUN_PAGE_H

#include "report/json_values.h"
#include "run/run.h"

/* After the finish. False if memory runs out. */
bool run_page_write(FILE *out, const Run *run);

/* The SVG of a blank glass, as a string, whose dots the viewer lights. Null for no glass. */
json_t *glass_picture_json(const Glass *glass);

#endif
