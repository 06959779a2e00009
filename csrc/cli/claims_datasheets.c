/* `lcd1621 claims` with no real chip: the datasheets, tried on the RTL. */
#include "base/append.h"
#include "cli/claims.h"
#include "cli/signals.h"
#include "report/claims.h"
#include "run/trial.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    Trial *items;
    size_t count;
} Trials;

static bool names_a_verdict(const char *text) {
    for (Verdict verdict = 0; text && verdict < VERDICTS; verdict++) {
        if (strcasecmp(text, verdict_name(verdict)) == 0)
            return true;
    }
    return false;
}

static bool add_trials(Trials *trials, const lcd1621_part *part, const char *id, Failure *failure) {
    for (Trial trial = {.part = part}; trial_next(&trial);) {
        if (id && strcasecmp(id, trial.id) != 0 && strcasecmp(id, trial.claim->id) != 0)
            continue;
        Trial *items = realloc(trials->items, (trials->count + 1) * sizeof *items);
        if (!items)
            return fail(failure, "out of memory");
        items[trials->count++] = trial;
        trials->items = items;
    }
    return true;
}

static bool choose_trials(Trials *trials, const ClaimsOptions *options, Failure *failure) {
    Board board;
    if (!board_build(&board, &options->board, failure))
        return false;

    bool every_part = !*options->board.chip && !options->wave;
    const char *id = names_a_verdict(options->only) ? NULL : options->only;
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        const lcd1621_part *wanted = every_part ? lcd1621_find_part(part->name, NULL) : board.part;
        if (part == wanted && !add_trials(trials, part, id, failure))
            return false;
    }
    if (trials->count)
        return true;
    return fail(failure, "--only: %s has a claim '%.100s'; the ids stand in brackets under --rows",
                every_part ? "no datasheet" : "no section of the part's datasheet", id ? id : "");
}

static bool is_one_experiment(const Trials *trials, const char *only, Failure *failure) {
    if (!only || names_a_verdict(only))
        return fail(failure, "--wave saves one experiment: name it with --only ID");
    if (trials->count > 1) {
        failure_set(failure, "--wave saves one experiment, so --only must be one of:");
        for (size_t i = 0; i < trials->count; i++)
            APPEND(failure->text, " %s", trials->items[i].id);
        return false;
    }
    if (!trials->items->claim->experiment)
        return fail(failure, "--wave: %s has no experiment to save", trials->items->id);
    return true;
}

static bool run_trial(Trial *trial, const char *wave, Failure *failure) {
    if (!trial->claim->experiment) {
        trial_run(trial, NULL);
        return true;
    }
    if (wave)
        catch_signals();
    Run *run = run_open_trial(trial, wave, failure);
    if (!run)
        return false;
    bool ran = run_play(run, failure);
    run_finish(run);
    if (was_interrupted())
        ran = fail(failure, "interrupted; no file was written");
    if (ran)
        ran = run_commit(run, failure);
    run_close(run);
    return ran;
}

/* Keeps those of the verdict that was asked for. */
static bool run_trials(Trials *trials, const ClaimsOptions *options, bool *rtl_at_fault,
                       Failure *failure) {
    size_t kept = 0;
    for (Trial *trial = trials->items; trial < trials->items + trials->count; trial++) {
        if (!run_trial(trial, options->wave, failure))
            return false;
        *rtl_at_fault |= trial_blames_rtl(trial);
        if (!names_a_verdict(options->only) ||
            strcasecmp(options->only, verdict_name(trial->verdict)) == 0)
            memmove(&trials->items[kept++], trial, sizeof *trial);
    }
    trials->count = kept;
    return true;
}

int claims_of_datasheets(const ClaimsOptions *options) {
    Trials trials = {0};
    Failure failure;
    bool rtl_at_fault = false;
    ClaimsView view = options->only ? CLAIMS_CHOSEN : options->rows ? CLAIMS_ROWS : CLAIMS_ERRATA;
    bool ran = choose_trials(&trials, options, &failure);
    if (ran && options->wave)
        ran = is_one_experiment(&trials, options->only, &failure);
    if (ran)
        ran = run_trials(&trials, options, &rtl_at_fault, &failure);
    if (ran && options->html)
        ran = claims_save_page(options, "errata", claims_json(trials.items, trials.count, view),
                               &failure);
    if (ran && options->json)
        json_print(stdout, claims_json(trials.items, trials.count, view));
    else if (ran)
        claims_print_text(trials.items, trials.count, view, stdout);
    if (ran && options->wave && !options->json)
        printf("\nWrote %s\n", printable_text(options->wave).text);
    free(trials.items);
    if (!ran)
        return refuse(&failure);
    claims_mention_page(options);
    return rtl_at_fault ? EXIT_CHECK_FAILED : EXIT_PASSED;
}
