#include "report/claims.h"

#include "base/wrap.h"
#include "report/errata.h"

#include <string.h>

static const char SCOPE[] =
    "A claim that holds agrees with the rest of its datasheet, and this RTL meets it. The RTL was "
    "written from the same datasheets, so none of this says anything about silicon. "
    "--capture and --probe measure a real chip.";

static const char RTL_AT_FAULT[] =
    "what this RTL does, though no other statement speaks against the claim: the RTL is at fault";

typedef struct {
    char text[sizeof(Trial){0}.measured + 64];
} Words;

static Words measured_words(const Trial *trial) {
    Words words;
    snprintf(words.text, sizeof words.text, "%s%s%s", trial->measured,
             *trial->condition ? ", with " : "", trial->condition);
    return words;
}

static Words tolerance_words(const Claim *claim) {
    Words words = {"exact"};
    if (claim->tolerance > 0)
        snprintf(words.text, sizeof words.text, "%g %%", 100 * claim->tolerance);
    return words;
}

static const char *contradiction(const Trial *trial) {
    return trial_blames_rtl(trial) ? RTL_AT_FAULT : trial->against;
}

/* ---- Text ---- */

static void print_labelled(FILE *out, const char *label, const char *text) {
    int column = fprintf(out, "    %-14s", label);
    print_wrapped(out, text, column, column);
}

/* The trials of one claim. */
static void print_claim(const Trial *trials, size_t count, FILE *out) {
    const Claim *claim = trials->claim;
    print_wrapped(out, claim->stated, fprintf(out, "  "), 2);
    const char *against = NULL;
    const Erratum *erratum = NULL;
    for (const Trial *trial = trials; trial < trials + count; trial++) {
        char line[sizeof(Words) + sizeof trial->id + 4];
        snprintf(line, sizeof line, "%s [%s]", measured_words(trial).text, trial->id);
        print_labelled(out, verdict_name(trial->verdict), line);
        if (trial_blames_rtl(trial))
            print_labelled(out, "against", RTL_AT_FAULT);
        else if (trial->against)
            against = trial->against;
        if (erratum_of(trial))
            erratum = erratum_of(trial);
    }
    if (against)
        print_labelled(out, "against", against);
    if (erratum)
        print_labelled(out, erratum->kind == ERRATUM_TRAP ? "trap" : "erratum", erratum->id);
    if (claim->experiment)
        print_labelled(out, "tolerance", tolerance_words(claim).text);
    if (claim->assumption)
        print_labelled(out, "assumes", claim->assumption);
}

static void print_counts(const Trial *trials, size_t count, FILE *out) {
    size_t verdicts[VERDICTS] = {0};
    fprintf(out, "\n%-10s %6s %13s %14s\n", "", verdict_name(VERDICT_HOLDS),
            verdict_name(VERDICT_CONTRADICTED), verdict_name(VERDICT_NOT_SIMULABLE));
    for (size_t i = 0; i < count; i++) {
        verdicts[trials[i].verdict]++;
        if (i + 1 == count || trials[i + 1].part != trials[i].part) {
            fprintf(out, "%-10s %6zu %13zu %14zu\n", trials[i].part->name, verdicts[VERDICT_HOLDS],
                    verdicts[VERDICT_CONTRADICTED], verdicts[VERDICT_NOT_SIMULABLE]);
            memset(verdicts, 0, sizeof verdicts);
        }
    }
    fputc('\n', out);
}

static void print_rows(const Trial *trials, size_t count, FILE *out) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        const Trial *trial = &trials[first];
        while (end < count && trials[end].claim == trial->claim && trials[end].part == trial->part)
            end++;
        if (first == 0 || trial[-1].part != trial->part ||
            strcmp(trial[-1].section->title, trial->section->title) != 0)
            fprintf(out, "%s%s: %s, %s\n", first ? "\n" : "", trial->part->name,
                    trial->sheet->title, trial->section->title);
        print_claim(trial, end - first, out);
    }
    print_counts(trials, count, out);
}

void claims_print_text(const Trial *trials, size_t count, ClaimsView view, FILE *out) {
    errata_print(trials, count, view == CLAIMS_CHOSEN, out);
    if (view == CLAIMS_ERRATA)
        fprintf(out, "These come from %zu trials of the datasheets' claims, which --rows lists.\n",
                count);
    else
        print_rows(trials, count, out);
    print_wrapped(out, SCOPE, 0, 0);
    size_t faults = 0;
    for (const Trial *trial = trials; trial < trials + count; trial++) {
        if (trial_blames_rtl(trial) && view == CLAIMS_ERRATA)
            fprintf(out, "%s %s: %s\n", trial->part->name, trial->id, measured_words(trial).text);
        faults += trial_blames_rtl(trial);
    }
    if (faults)
        fprintf(out, "\nFAIL: the RTL is at fault in %zu of these.\n", faults);
}

/* ---- JSON ---- */

static json_t *trial_json(const Trial *trial) {
    const Claim *claim = trial->claim;
    Words tolerance = tolerance_words(claim);
    const Erratum *erratum = erratum_of(trial);
    bool is_erratum = erratum && erratum->kind != ERRATUM_TRAP;
    return json_pack("{ss ss so ss ss ss? ss? ss ss? ss?}", "id", trial->id, "chip",
                     trial->part->name, "source",
                     json_sprintf("%s, %s", trial->sheet->title, trial->section->title), "stated",
                     claim->stated, "measured", measured_words(trial).text, "tolerance",
                     claim->experiment ? tolerance.text : NULL, "assumption", claim->assumption,
                     "verdict", verdict_name(trial->verdict), "against", contradiction(trial),
                     "erratum", is_erratum ? erratum->id : NULL);
}

json_t *claims_json(const Trial *trials, size_t count, ClaimsView view) {
    json_t *report = json_object(), *claims = json_array();
    errata_add_json(trials, count, view == CLAIMS_CHOSEN, report);
    for (size_t i = 0; i < count; i++)
        json_array_append_new(claims, trial_json(&trials[i]));
    json_object_set_new(report, "claims", claims);
    json_object_set_new(report, "scope", json_string(SCOPE));
    return report;
}
