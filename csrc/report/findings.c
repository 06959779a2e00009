/* What the checks found. */
#include "base/units.h"
#include "base/wrap.h"
#include "report/display.h"
#include "report/sections.h"

#include <inttypes.h>

enum { INDENT = 6 };

static void print_heading(const Finding *finding, int indent, FILE *out) {
    fprintf(out, "%*s%s: %s%s, ", indent, "", severity_name(finding_severity(finding)),
            finding->rule->name, finding->is_ignored ? " (ignored)" : "");
    if (finding->count > 1)
        fprintf(out, "%" PRIu64 " times, first ", finding->count);
    fprintf(out, "at %s", exact_time_text(finding->first).text);
    if (finding->transfer)
        fprintf(out, " (transfer %" PRIu64 ")", finding->transfer);
    fputc('\n', out);
}

void finding_print(const Finding *finding, FILE *out) {
    const Rule *rule = finding->rule;
    print_heading(finding, 2, out);
    print_wrapped(out, printable_text(finding->message).text, fprintf(out, "%*s", INDENT, ""),
                  INDENT);
    if (rule->cure)
        print_wrapped(out, rule->cure, fprintf(out, "%*sCure: ", INDENT, ""), INDENT);
    if (rule->assumption)
        fprintf(out,
                "%*sThis rests on assumption %s: another maker's part may behave differently.\n",
                INDENT, "", rule->assumption);
}

/* Its own cure would mislead. */
static void print_symptom(const Finding *symptom, bool is_first, FILE *out) {
    if (is_first)
        fprintf(out, "%*sIt explains:\n", INDENT, "");
    print_heading(symptom, INDENT + 2, out);
    print_wrapped(out, printable_text(symptom->message).text, fprintf(out, "%*s", 2 * INDENT, ""),
                  2 * INDENT);
}

static void print_text(const Run *run, FILE *out) {
    if (run->options.ignores_findings)
        return;
    fputs(findings_at(run->findings, 0) ? "\nFindings, the likeliest cause of trouble first\n"
                                        : "No findings.\n",
          out);
    const Finding *finding, *last = NULL;
    for (size_t i = 0; (finding = findings_at(run->findings, i)); i++, last = finding) {
        if (finding->cause)
            print_symptom(finding, finding->cause == last, out);
        else
            finding_print(finding, out);
    }
    fputc('\n', out);
}

static json_t *finding_json(const Finding *finding, const Glass *glass) {
    const Rule *rule = finding->rule;
    json_t *object =
        json_pack("{ss ss sI sf so sI ss? ss?}", "rule", rule->name, "severity",
                  severity_name(finding_severity(finding)), "count", (json_int_t)finding->count,
                  "first_s", seconds_of(finding->first), "message", json_of_text(finding->message),
                  "transfer", (json_int_t)finding->transfer, "cure", finding_cure(finding),
                  "assumption", rule->assumption);
    if (finding->cause)
        json_object_set_new(object, "explained_by", json_string(finding->cause->rule->name));
    if (finding->is_ignored)
        json_object_set_new(object, "ignored", json_true());
    if (finding->is_mended) {
        json_t *mended = json_pack("{ss}", "lit", nibbles_text(finding->mended).text);
        display_add_reading(mended, glass, finding->mended);
        json_object_set_new(object, "mended", mended);
    }
    return object;
}

static void add_json(const Run *run, json_t *report) {
    json_t *list = json_array();
    const Finding *finding;
    for (size_t i = 0; (finding = findings_at(run->findings, i)); i++)
        json_array_append_new(list, finding_json(finding, run->glass));
    json_object_set_new(report, "findings", list);
}

const ReportSection FINDINGS_SECTION = {.text = print_text, .json = add_json};
