/* The tables of docs/reference/errata.md are what the claims give today. */
#include "support.h"

#include "base/append.h"
#include "source/claims/trial.h"

/* One claim, in all the parts that have it. */
typedef struct {
    const Claim *claim;
    char parts[100], measured[1000];
} Erratum;

static Erratum errata[100];
static size_t erratum_count;

static Erratum *erratum_of(const Claim *claim) {
    for (Erratum *known = errata; known < errata + erratum_count; known++) {
        if (!strcmp(known->claim->stated, claim->stated) &&
            !strcmp(known->claim->against, claim->against))
            return known;
    }
    cr_assert_lt(erratum_count, COUNT_OF(errata));
    errata[erratum_count].claim = claim;
    return &errata[erratum_count++];
}

static void note_erratum(const Trial *trial) {
    cr_assert(!trial_blames_rtl(trial), "%s %s: %s", trial->part->name, trial->id, trial->measured);
    Erratum *erratum = erratum_of(trial->claim);
    const char *part = text_of(" `%s`", trial->part->name);
    const char *measured =
        *trial->condition ? text_of("%s (%s)", trial->measured, trial->condition) : trial->measured;
    if (!strstr(erratum->parts, part))
        APPEND(erratum->parts, "%s", part);
    if (!strstr(erratum->measured, measured))
        APPEND(erratum->measured, "%s%s", *erratum->measured ? "; " : "", measured);
}

static const char *count_row(const lcd1621_part *part) {
    unsigned verdicts[VERDICTS] = {0};
    Trial trial = {.part = part};
    while (trial_next(&trial)) {
        Bench *bench = trial.claim->experiment ? trial_open_bench(&trial) : NULL;
        trial_run(&trial, bench);
        if (bench)
            bench_close(bench);
        verdicts[trial.verdict]++;
        if (trial.verdict == VERDICT_CONTRADICTED)
            note_erratum(&trial);
    }
    return text_of("| `%s` | %s | %u | %u | %u |\n", part->name, trial.sheet->title, verdicts[0],
                   verdicts[1], verdicts[2]);
}

Test(errata, the_page_is_true) {
    static char counts[2000] = "|---|---|---|---|---|\n", table[40000] = "|---|---|---|---|---|\n";
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        if (part == lcd1621_find_part(part->name, NULL))
            APPEND(counts, "%s", count_row(part));
    }
    for (const Erratum *one = errata; one < errata + erratum_count; one++) {
        bool repeats = one > errata && strcmp(one[-1].claim->against, one->claim->against) == 0;
        APPEND(table, "| `%s` |%s | %s | %s | %s |\n", one->claim->id, one->parts,
               one->claim->stated, repeats ? "as above" : one->claim->against, one->measured);
    }
    APPEND(counts, "\n");
    APPEND(table, "\n");

    const char *page = file_text("docs/reference/errata.md");
    if (strstr(page, counts) && strstr(page, table))
        return;
    shell("cp %s $BUILD/errata-tables.md", scratch_file("tables", text_of("%s%s", counts, table)));
    cr_assert_fail("docs/reference/errata.md is out of date: its tables are in errata-tables.md, "
                   "in the build");
}
