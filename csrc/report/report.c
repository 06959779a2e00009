#include "report/report.h"

#include "report/sections.h"

static const ReportSection *const SECTIONS[] = {
    &HEADING_SECTION,    &CAPTURE_SECTION,   &FIRMWARE_SECTION,   &TRAFFIC_SECTION,
    &DISPLAY_SECTION,    &CATALOGUE_SECTION, &LAST_SHOWN_SECTION, &POWER_SECTION,
    &FILES_SECTION,      &TIMING_SECTION,    &FINDINGS_SECTION,   &NEXT_STEP_SECTION,
    &FPGA_BOARD_SECTION, &VERDICT_SECTION,
};

void report_text(const Run *run, FILE *out) {
    for (size_t i = 0; i < COUNT_OF(SECTIONS); i++) {
        if (SECTIONS[i]->text)
            SECTIONS[i]->text(run, out);
    }
}

void report_brief(const Run *run, FILE *out) {
    verdict_print(run, true, out);
}

json_t *report_fields(const Run *run) {
    json_t *report = json_object();
    for (size_t i = 0; i < COUNT_OF(SECTIONS); i++) {
        if (SECTIONS[i]->json)
            SECTIONS[i]->json(run, report);
    }
    return report;
}

void report_json(const Run *run, FILE *out) {
    json_t *report = report_fields(run);
    const char *key, *lead = "{";
    json_t *value;
    json_object_foreach(report, key, value) {
        fprintf(out, "%s\n  \"%s\": ", lead, key);
        json_put(out, value);
        lead = ",";
    }
    json_decref(report);
    for (size_t i = 0; i < COUNT_OF(SECTIONS); i++) {
        if (SECTIONS[i]->json_lists)
            SECTIONS[i]->json_lists(run, out);
    }
    fputs("\n}\n", out);
}

void report_write(const Run *run, FILE *out) {
    if (run->options.json)
        report_json(run, out);
    else if (run->options.quiet)
        report_brief(run, out);
    else
        report_text(run, out);
}
