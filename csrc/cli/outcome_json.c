#include "base/units.h"
#include "bench/names.h"
#include "cli/outcome.h"

static json_t *findings_json(const Bench *bench) {
    json_t *list = json_array();
    const Finding *finding;
    for (size_t i = 0; (finding = bench_finding_at(bench, i)); i++) {
        const Rule *rule = finding->rule;
        json_array_append_new(list, json_pack("{ss ss sI sf so sI ss? ss?}", "rule", rule->name,
                                              "severity", severity_name(rule->severity), "count",
                                              (json_int_t)finding->count, "first_s",
                                              seconds_of(finding->first), "message",
                                              json_of_text(finding->message), "transfer",
                                              (json_int_t)finding->transfer, "cure", rule->cure,
                                              "assumption", rule->assumption));
    }
    return list;
}

static json_t *mismatch_json(const BenchTotals *totals) {
    if (!totals->mismatches)
        return json_null();
    json_t *transfers = json_array();
    for (size_t i = 0; i < totals->before_mismatch_count; i++)
        json_array_append_new(transfers,
                              json_string(transfer_text(&totals->before_mismatch[i]).text));
    const Mismatch *first = &totals->first_mismatch;
    return json_pack("{sf sI ss so}", "time_s", seconds_of(first->time), "frame",
                     (json_int_t)first->frame, "message", first->text, "last_transfers", transfers);
}

static json_t *failures_json(const Outcome *outcome) {
    json_t *list = json_array();
    for (size_t i = 0; i < outcome->failure_count && i < OUTCOME_MAX_FAILURES; i++)
        json_array_append_new(list, json_of_text(outcome->failures[i].text));
    return list;
}

static void add_section(json_t *report, const ReportSection *section) {
    if (section->json)
        section->json(section->self, report);
}

static json_t *report_json(const Outcome *outcome) {
    const Bench *bench = outcome->bench;
    const Board *board = bench_board(bench);
    const BenchTotals *totals = bench_totals(bench);
    json_t *report = json_object();
    json_object_set_new(report, "input", json_of_text(outcome->input));
    json_object_set_new(report, "passed", json_boolean(outcome_passed(outcome)));
    json_object_set_new(report, "chip", json_string(board->part->name));
    json_object_set_new(report, "package", json_string(board->part->package));
    json_object_set_new(report, "engine", json_string(engine_name(board->engine)));
    json_object_set_new(report, "simulated_s", json_real(seconds_of(bench_now(bench))));
    json_object_set_new(report, "ram", json_string(nibbles_text(bench_state(bench)->ram).text));
    json_object_set_new(report, "transfers", json_integer((json_int_t)totals->transfers));
    json_object_set_new(report, "frames_checked", json_integer((json_int_t)totals->frames_checked));
    json_object_set_new(report, "frames_steady", json_integer((json_int_t)totals->frames_steady));
    json_object_set_new(report, "mismatches", json_integer((json_int_t)totals->mismatches));
    json_object_set_new(report, "first_mismatch", mismatch_json(totals));
    json_object_set_new(report, "expectations", json_integer((json_int_t)outcome->expectations));
    json_object_set_new(report, "failures", failures_json(outcome));
    json_object_set_new(report, "findings", findings_json(bench));
    for (size_t i = 0; i < outcome->source_section_count; i++)
        add_section(report, &outcome->source_sections[i]);
    outputs_add_json(outcome->outputs, report);
    add_section(report, &outcome->timing);
    return report;
}

/* Field by field, since the timeline and the bus log can be too long to hold as JSON values. */
void outcome_print_json(const Outcome *outcome) {
    json_t *report = report_json(outcome);
    const char *key;
    json_t *value;
    puts("{");
    json_object_foreach(report, key, value) {
        printf("  \"%s\": ", key);
        json_put(stdout, value);
        puts(",");
    }
    outputs_print_json_lists(outcome->outputs, stdout);
    bus_log_print_json(&outcome->log, stdout);
    puts("\n}");
    json_decref(report);
}
