/* What the checks found. */
#include "base/units.h"
#include "base/wrap.h"
#include "report/sections.h"

#include <inttypes.h>

static void print_finding(const Finding *finding, FILE *out) {
    enum { INDENT = 6 };
    const Rule *rule = finding->rule;
    fprintf(out, "  %s: %s, ", severity_name(rule->severity), rule->name);
    if (finding->count > 1)
        fprintf(out, "%" PRIu64 " times, first ", finding->count);
    fprintf(out, "at %s", exact_time_text(finding->first).text);
    if (finding->transfer)
        fprintf(out, " (transfer %" PRIu64 ")", finding->transfer);
    fprintf(out, "\n%*s", INDENT, "");
    print_wrapped(out, printable_text(finding->message).text, INDENT, INDENT);
    if (rule->cure)
        print_wrapped(out, rule->cure, fprintf(out, "%*sCure: ", INDENT, ""), INDENT);
    if (rule->assumption)
        fprintf(out,
                "%*sThis rests on assumption %s: another maker's part may behave differently.\n",
                INDENT, "", rule->assumption);
}

static void print_text(const Run *run, FILE *out) {
    if (run->options.ignores_findings)
        return;
    fputs(findings_at(run->findings, 0) ? "\nFindings, the likeliest cause of trouble first\n"
                                        : "No findings.\n",
          out);
    const Finding *finding;
    for (size_t i = 0; (finding = findings_at(run->findings, i)); i++)
        print_finding(finding, out);
    fputc('\n', out);
}

static json_t *finding_json(const Finding *finding) {
    const Rule *rule = finding->rule;
    return json_pack("{ss ss sI sf so sI ss? ss?}", "rule", rule->name, "severity",
                     severity_name(rule->severity), "count", (json_int_t)finding->count, "first_s",
                     seconds_of(finding->first), "message", json_of_text(finding->message),
                     "transfer", (json_int_t)finding->transfer, "cure", rule->cure, "assumption",
                     rule->assumption);
}

static void add_json(const Run *run, json_t *report) {
    json_t *list = json_array();
    const Finding *finding;
    for (size_t i = 0; (finding = findings_at(run->findings, i)); i++)
        json_array_append_new(list, finding_json(finding));
    json_object_set_new(report, "findings", list);
}

const ReportSection FINDINGS_SECTION = {.text = print_text, .json = add_json};
