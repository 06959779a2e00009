#include "base/append.h"
#include "cli/signals.h"
#include "cli/subcommands.h"
#include "report/claims.h"
#include "run/trial.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *chip, *only, *wave;
    bool json;
} ClaimsOptions;

static const Option OPTIONS[] = {
    {"chip", "NAME", "the part whose datasheet to try (default: every part)", take_text,
     offsetof(ClaimsOptions, chip)},
    {"only", "WHICH",
     "one verdict, such as contradicted; one id, such as f1-rc197; or one claim in all its "
     "corners, such as f1",
     take_text, offsetof(ClaimsOptions, only)},
    {"wave", "FILE", "write the experiment of one id as .vcd or .fst (default part: cms1621)",
     take_text, offsetof(ClaimsOptions, wave)},
    {"json", NULL, "print one JSON object, and nothing else", take_flag,
     offsetof(ClaimsOptions, json)},
    {0},
};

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
    BoardChoice choice = {0};
    Board board;
    if ((options->chip && !board_choose(&choice, "chip", options->chip, failure)) ||
        !board_build(&board, &choice, failure))
        return false;

    bool every_part = !options->chip && !options->wave;
    const char *id = names_a_verdict(options->only) ? NULL : options->only;
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        const lcd1621_part *wanted = every_part ? lcd1621_find_part(part->name, NULL) : board.part;
        if (part == wanted && !add_trials(trials, part, id, failure))
            return false;
    }
    return trials->count ||
           fail(failure, "--only: %s has a claim '%.100s'; the ids stand in brackets in the report",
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
    return trials->items->claim->experiment ||
           fail(failure, "--wave: %s has no experiment to save", trials->items->id);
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

static int claims_main(const Subcommand *self, int argc, char **argv) {
    ClaimsOptions options = {0};
    int status;
    if (!options_parse(self, argc, argv, &(OptionGroup){"Options", OPTIONS, .target = &options}, 1,
                       NULL, &status))
        return status;

    Trials trials = {0};
    Failure failure;
    bool rtl_at_fault = false;
    bool ran = choose_trials(&trials, &options, &failure) &&
               (!options.wave || is_one_experiment(&trials, options.only, &failure)) &&
               run_trials(&trials, &options, &rtl_at_fault, &failure);
    if (ran && options.json)
        json_print(stdout, claims_json(trials.items, trials.count));
    else if (ran)
        claims_print_text(trials.items, trials.count, stdout);
    if (ran && options.wave && !options.json)
        printf("\nWrote %s\n", printable_text(options.wave).text);
    free(trials.items);
    if (!ran)
        return refuse(&failure);
    return rtl_at_fault ? EXIT_CHECK_FAILED : EXIT_PASSED;
}

const Subcommand CLAIMS_COMMAND = {
    "claims",
    "",
    "Try the datasheets' claims on the RTL, and against each other.",
    "lcd1621 claims --chip tm1621\n"
    "lcd1621 claims --only contradicted\n"
    "lcd1621 claims --chip cms1621 --only f128-rc197 --wave f128.vcd\n",
    claims_main,
};
