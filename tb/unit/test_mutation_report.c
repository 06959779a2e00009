/* What passes `make mutate`, for a batch of a hundred. */
#include "support.h"

static Ran report_with(const char *first, const char *second) {
    return shell("cd \"$SCRATCH\" && seq -f 'mutate -ctrl mutant 16 %%g -mode inv' 100 >drawn && "
                 "{ echo 1 %s; echo 2 %s; seq -f '%%g caught random' 3 100; } >verdicts && "
                 "awk -f \"$OLDPWD/tb/mutate/report.awk\" drawn verdicts",
                 first, second);
}

Test(mutation_report, one_undecided_mutant_passes_and_two_do_not) {
    Ran ran = report_with("survived undecided", "equivalent");
    assert_status(ran, 0);
    assert_contains(ran.out, "mutant 1 survived undecided: -mode inv\n");
    assert_contains(ran.out, "100 mutants: 1 proved equivalent, 98 caught, 1 survived");
    ran = report_with("survived undecided", "survived undecided");
    assert_status(ran, 1);
}

Test(mutation_report, one_difference_or_crash_fails) {
    const char *const verdicts[] = {"survived differs", "survived module-differs", "broke random"};
    for (size_t i = 0; i < 3; i++) {
        Ran ran = report_with(verdicts[i], "caught random");
        assert_status(ran, 1);
        assert_contains(ran.out, verdicts[i]);
    }
}
