/* The parts of a report. report.c lists them in the order in which they stand. */
#ifndef REPORT_SECTIONS_H
#define REPORT_SECTIONS_H

#include "report/json_values.h"
#include "run/run.h"

/* Any callback may be null. One that has nothing to tell of this run does nothing. */
typedef struct {
    void (*text)(const Run *run, FILE *out);
    void (*json)(const Run *run, json_t *report); /* adds fields to the report's object */

    /* Writes fields that can be too long to hold as JSON values, each after a comma. */
    void (*json_lists)(const Run *run, FILE *out);
} ReportSection;

extern const ReportSection HEADING_SECTION, CAPTURE_SECTION, FIRMWARE_SECTION, TRAFFIC_SECTION,
    DISPLAY_SECTION, CATALOGUE_SECTION, LAST_SHOWN_SECTION, FILES_SECTION, TIMING_SECTION,
    FINDINGS_SECTION, NEXT_STEP_SECTION, VERDICT_SECTION;
extern const ReportSection FPGA_BOARD_SECTION, POWER_SECTION;

/* All but the long lists. */
json_t *report_fields(const Run *run);

/* For the brief report and the account of a mismatch. */
void verdict_print(const Run *run, bool is_alone, FILE *out);
void finding_print(const Finding *finding, FILE *out);
void print_transfer(FILE *out, const ListedTransfer *transfer);

#endif
