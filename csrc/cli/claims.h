/* The jobs of `lcd1621 claims`. Each prints its report, and returns the exit status. */
#ifndef CLI_CLAIMS_H
#define CLI_CLAIMS_H

#include "cli/command.h"
#include "report/json_values.h"
#include "run/measure.h"

typedef struct {
    BoardChoice board;
    bool json;
    bool rows;
    const char *only, *wave;
    const char *probe, *html;
    MeasureOptions capture;
} ClaimsOptions;

int claims_of_datasheets(const ClaimsOptions *options);
int claims_of_capture(const ClaimsOptions *options);
int claims_of_probe(const ClaimsOptions *options);

bool claims_check_page(const ClaimsOptions *options, Failure *failure);

/* Writes the page of --html, with the viewer's view `kind`, and frees `report`. */
bool claims_save_page(const ClaimsOptions *options, const char *kind, json_t *report,
                      Failure *failure);

/* After the report, if there is such a page. */
void claims_mention_page(const ClaimsOptions *options);

#endif
