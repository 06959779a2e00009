#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "cli/options.h"
#include "cli/outcome.h"

#include <inttypes.h>

static void print_section(const ReportSection *section) {
    if (section->text)
        section->text(section->self, stdout);
}

static void print_heading(const Outcome *outcome) {
    static const char *const ENGINES[] = {"RTL and golden model in lockstep", "RTL alone",
                                          "golden model alone"};
    const Board *board = bench_board(outcome->bench);
    printf("%s\nSimulated %s (%s), VDD %s, VLCD %s: %s\n", printable_text(outcome->input).text,
           board->part->name, board->part->package, volts_text(board->vdd).text,
           volts_text(board->vlcd).text, ENGINES[board->engine]);
    if (*board->part->remark)
        print_wrapped(stdout, board->part->remark, printf("This part "), 0);
}

static void print_finding(const Finding *finding) {
    enum { INDENT = 6 };
    const Rule *rule = finding->rule;
    printf("  %s: %s, ", severity_name(rule->severity), rule->name);
    if (finding->count > 1)
        printf("%" PRIu64 " times, first ", finding->count);
    printf("at %s", exact_time_text(finding->first).text);
    if (finding->transfer)
        printf(" (transfer %" PRIu64 ")", finding->transfer);
    printf("\n%*s", INDENT, "");
    print_wrapped(stdout, printable_text(finding->message).text, INDENT, INDENT);
    if (rule->cure)
        print_wrapped(stdout, rule->cure, printf("%*sCure: ", INDENT, ""), INDENT);
    if (rule->assumption)
        printf("%*sThis rests on assumption %s: another maker's part may behave differently.\n",
               INDENT, "", rule->assumption);
}

static void print_findings(const Bench *bench) {
    puts(bench_finding_at(bench, 0) ? "\nFindings, the likeliest cause of trouble first"
                                    : "No findings.");
    for (size_t i = 0; bench_finding_at(bench, i); i++)
        print_finding(bench_finding_at(bench, i));
    putchar('\n');
}

/* So that PASS is not read as "the firmware is fine". */
static void print_what_strict_would_fail(const Outcome *outcome) {
    size_t count = bench_trouble_count(outcome->bench);
    if (count && outcome_passed(outcome))
        printf("; %zu finding%s would fail --strict", count, plural(count));
}

static void print_failures(const Outcome *outcome) {
    const BenchTotals *totals = bench_totals(outcome->bench);
    if (totals->mismatches) {
        const Mismatch *first = &totals->first_mismatch;
        printf("First mismatch at %s, in frame %" PRIu64 "\n  %s\n",
               exact_time_text(first->time).text, first->frame, first->text);
        if (totals->before_mismatch_count)
            puts("The last transfers were");
        for (size_t i = 0; i < totals->before_mismatch_count; i++)
            print_transfer(stdout, &totals->before_mismatch[i]);
    }
    for (size_t i = 0; i < outcome->failure_count && i < OUTCOME_MAX_FAILURES; i++)
        puts(outcome->failures[i].text);
    if (outcome->failure_count > OUTCOME_MAX_FAILURES)
        printf("... and %" PRIu64 " more\n", outcome->failure_count - OUTCOME_MAX_FAILURES);
}

static void print_verdict(const Outcome *outcome, bool names_input) {
    const BenchTotals *totals = bench_totals(outcome->bench);
    printf("%s%s%s: %s, %" PRIu64 " transfer%s, ", outcome_passed(outcome) ? "PASS" : "FAIL",
           names_input ? " " : "", names_input ? printable_text(outcome->input).text : "",
           time_text(bench_now(outcome->bench)).text, totals->transfers, plural(totals->transfers));
    if (outcome->expectations)
        printf("%" PRIu64 " expectation%s, ", outcome->expectations, plural(outcome->expectations));
    if (bench_board(outcome->bench)->engine == LCD1621_ENGINE_BOTH)
        printf("%" PRIu64 " frame%s compared (%" PRIu64 " steady), ", totals->frames_checked,
               plural(totals->frames_checked), totals->frames_steady);
    else
        printf("%" PRIu64 " steady frame%s checked, ", totals->frames_steady,
               plural(totals->frames_steady));
    printf("%" PRIu64 " mismatch%s", totals->mismatches, totals->mismatches == 1 ? "" : "es");
    print_what_strict_would_fail(outcome);
    putchar('\n');
}

void outcome_print_text(const Outcome *outcome, bool brief) {
    if (!brief) {
        const lcd1621_state *state = bench_state(outcome->bench);
        print_heading(outcome);
        for (size_t i = 0; i < outcome->source_section_count; i++)
            print_section(&outcome->source_sections[i]);
        putchar('\n');
        bus_log_print_text(&outcome->log, stdout);
        printf("Settings  %s\nRAM       %s\n\n", settings_text(&state->settings).text,
               nibbles_text(state->ram).text);
        outputs_print_text(outcome->outputs, stdout);
        putchar('\n');
        print_section(&outcome->timing);
        if (outcome->seeks_findings)
            print_findings(outcome->bench);
    }
    print_failures(outcome);
    print_verdict(outcome, brief);
}
