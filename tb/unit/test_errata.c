/* The errata against the trials that show them, and against docs/reference/errata.md. */
#include "support.h"

#include "base/append.h"
#include "run/trial.h"
#include "source/claims/errata.h"

static bool is_default_package(const lcd1621_part *part) {
    return part == lcd1621_find_part(part->name, NULL);
}

static void run_trial(Trial *trial) {
    Board board = trial_board(trial);
    Bench *bench = trial->claim->experiment ? bench_open(&board) : NULL;
    trial_run(trial, bench);
    bench_close(bench);
}

/* Marks the errata that the part's trials show. */
static void run_trials(const lcd1621_part *part, bool *is_shown) {
    for (Trial trial = {.part = part}; trial_next(&trial);) {
        run_trial(&trial);
        cr_assert(!trial_blames_rtl(&trial), "%s %s: %s", part->name, trial.id, trial.measured);
        const Erratum *erratum = erratum_of(&trial);
        if (trial.verdict == VERDICT_CONTRADICTED)
            cr_assert(erratum && erratum->kind != ERRATUM_TRAP, "%s %s is in no erratum",
                      part->name, trial.id);
        if (erratum)
            is_shown[erratum - erratum_at(0)] = true;
    }
}

Test(errata, every_contradiction_is_one_of_them_and_each_is_shown_on_its_parts) {
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        bool is_shown[100] = {false};
        if (!is_default_package(part))
            continue;
        run_trials(part, is_shown);
        const Erratum *erratum;
        for (size_t e = 0; (erratum = erratum_at(e)); e++)
            cr_assert_eq(is_shown[e], *erratum->claims && erratum_concerns(erratum, part),
                         "%s on %s", erratum->id, part->name);
    }
}

static const char *row_of(const Erratum *erratum) {
    char parts[200] = "";
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        if (is_default_package(part) && erratum_concerns(erratum, part))
            APPEND(parts, " `%s`", part->name);
    }
    return text_of("| `%s` | %s |%s | %s |\n", erratum->id, erratum_class(erratum), parts,
                   erratum->text);
}

Test(errata, the_page_is_true) {
    static char table[40000] = "|---|---|---|---|\n";
    for (size_t i = 0; erratum_at(i); i++)
        APPEND(table, "%s", row_of(erratum_at(i)));
    APPEND(table, "\n");
    if (strstr(file_text("docs/reference/errata.md"), table))
        return;
    shell("cp %s $BUILD/errata-tables.md", scratch_file("tables", table));
    cr_assert_fail("errata.md is out of date: its table is in errata-tables.md, in the build");
}
