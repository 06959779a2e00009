/* What failed, and the last line. */
#include "base/append.h"
#include "base/units.h"
#include "report/sections.h"

#include <inttypes.h>

static void print_mismatch(const BenchTotals *totals, FILE *out) {
    const Mismatch *first = &totals->first_mismatch;
    fprintf(out, "First mismatch at %s, in frame %" PRIu64 "\n  %s\n",
            exact_time_text(first->time).text, first->frame, first->text);
    if (totals->before_mismatch_count)
        fputs("The last transfers were\n", out);
    for (size_t i = 0; i < totals->before_mismatch_count; i++) {
        ListedTransfer transfer = listed_transfer(&totals->before_mismatch[i]);
        print_transfer(out, &transfer);
    }
}

static void print_failures(const Run *run, FILE *out) {
    for (size_t i = 0; i < run->failure_count && i < RUN_KEPT_FAILURES; i++)
        fprintf(out, "%s\n", run->failures[i].text);
    if (run->failure_count > RUN_KEPT_FAILURES)
        fprintf(out, "... and %" PRIu64 " more\n", run->failure_count - RUN_KEPT_FAILURES);
}

static void print_totals(const Run *run, FILE *out) {
    const BenchTotals *totals = bench_totals(run->bench);
    fprintf(out, "%s, %" PRIu64 " transfer%s, ", time_text(bench_now(run->bench)).text,
            totals->transfers, plural(totals->transfers));
    if (run->expectations)
        fprintf(out, "%" PRIu64 " expectation%s, ", run->expectations, plural(run->expectations));
    if (bench_board(run->bench)->engine == LCD1621_ENGINE_BOTH)
        fprintf(out, "%" PRIu64 " frame%s compared (%" PRIu64 " steady), ", totals->frames_checked,
                plural(totals->frames_checked), totals->frames_steady);
    else
        fprintf(out, "%" PRIu64 " steady frame%s checked, ", totals->frames_steady,
                plural(totals->frames_steady));
    fprintf(out, "%" PRIu64 " mismatch%s", totals->mismatches, totals->mismatches == 1 ? "" : "es");
}

static bool is_grave(const Finding *finding) {
    return is_warning_or_worse(finding) &&
           (finding->lead || finding_severity(finding) == SEVERITY_ERROR);
}

/* PASS is kept for a display that works, or a vector that is about something else. */
static const char *verdict_word(const Run *run) {
    if (!run_passed(run))
        return "FAIL";
    if (!run->is_finished)
        return "So far";
    const Finding *first = findings_at(run->findings, 0);
    bool has_fault = first && is_grave(first);
    if (run->options.ignores_findings || (run->expectations && !has_fault))
        return "PASS";
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(run->bench, lit);
    if (dots_are_any(lit))
        return has_fault ? "WRONG" : "PASS";
    bool is_off = !glass_is_driven(&bench_state(run->bench)->settings);
    return is_off && run->last_shown.exists && !has_fault ? "OFF" : "BLANK";
}

static void print_grave_findings(const Run *run, FILE *out) {
    const Finding *finding;
    for (size_t i = 0; (finding = findings_at(run->findings, i)); i++) {
        if (is_grave(finding) && !finding->cause)
            finding_print(finding, out);
    }
}

void verdict_print(const Run *run, bool is_alone, FILE *out) {
    const char *mismatch_wave = run->outputs.written[OUTPUT_MISMATCH_WAVE];
    if (is_alone)
        print_grave_findings(run, out);
    if (bench_totals(run->bench)->mismatches)
        print_mismatch(bench_totals(run->bench), out);
    print_failures(run, out);
    if (is_alone && mismatch_wave)
        fprintf(out, "The waveform of the mismatch is %s\n", printable_text(mismatch_wave).text);

    fputs(verdict_word(run), out);
    if (is_alone && run->input)
        fprintf(out, " %s", printable_text(run->input).text);
    fputs(": ", out);
    print_totals(run, out);
    /* So that PASS is not read as "the firmware is fine". */
    size_t troubles = findings_trouble_count(run->findings);
    if (troubles && run_passed(run))
        fprintf(out, "; %zu finding%s would fail --strict", troubles, plural(troubles));
    fputc('\n', out);
}

static void print_text(const Run *run, FILE *out) {
    uint64_t known = bench_totals(run->bench)->frames_by_recurrence;
    if (known)
        fprintf(out,
                "Recurrence covered %" PRIu64 " frame%s, in which the chip only repeated itself\n",
                known, plural(known));
    verdict_print(run, false, out);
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

static void add_json(const Run *run, json_t *report) {
    const BenchTotals *totals = bench_totals(run->bench);
    json_t *failures = json_array();
    for (size_t i = 0; i < run->failure_count && i < RUN_KEPT_FAILURES; i++)
        json_array_append_new(failures, json_of_text(run->failures[i].text));
    json_object_set_new(report, "verdict", json_string(verdict_word(run)));
    json_object_set_new(report, "frames_checked", json_integer((json_int_t)totals->frames_checked));
    json_object_set_new(report, "frames_steady", json_integer((json_int_t)totals->frames_steady));
    json_object_set_new(report, "frames_by_recurrence",
                        json_integer((json_int_t)totals->frames_by_recurrence));
    json_object_set_new(report, "mismatches", json_integer((json_int_t)totals->mismatches));
    json_object_set_new(report, "first_mismatch", mismatch_json(totals));
    json_object_set_new(report, "expectations", json_integer((json_int_t)run->expectations));
    json_object_set_new(report, "failures", failures);
}

const ReportSection VERDICT_SECTION = {.text = print_text, .json = add_json};
