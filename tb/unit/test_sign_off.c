/* The test plan is true, and the report on coverage can fail. */
#include "support.h"

Test(test_plan, names_only_what_exists) {
    Ran ran = shell("tb/coverage/check-plan.sh docs/internals/verification.md");
    assert_status(ran, 0);
}

Test(test_plan, a_stale_one_is_noticed) {
    Ran ran = shell("sed 's/write.vec/gone.vec/; s/core_ports/gone/; s/cs_prop/gone_prop/;"
                    "s/make formal/make gone/; s/eighth-bit/asleep/; s/| A20 |/| |/' "
                    "docs/internals/verification.md >\"$SCRATCH/plan\" && "
                    "tb/coverage/check-plan.sh \"$SCRATCH/plan\"");
    assert_status(ran, 1);
    static const char *const SAID[] = {"no serial/gone.vec", "no gone/*", "no gone_property.v",
                                       "no make gone",       "A3 needs",  "A20 needs"};
    for (size_t i = 0; i < COUNT_OF(SAID); i++)
        assert_contains(ran.err, SAID[i]);
}

static const char *point(const char *kind, const char *name, unsigned count) {
    return text_of("C '\001f\002rtl/a.v\001l\0027\001page\002v_%s/a\001o\002%s\001h\002TOP' %u\n",
                   kind, name, count);
}

/* The toggle is counted in two runs. */
static Ran coverage_report(unsigned line, unsigned toggle, unsigned strap, unsigned bin) {
    const char *toggles = point("toggle", "row[3]", toggle);
    const char *counts = text_of("%s%s%s%sbin\tgroup\tname\t%u\n", point("branch", "else", line),
                                 toggles, toggles, point("toggle", "strap[0]", strap), bin);
    return shell("awk -f tb/coverage/report.awk '%s' '%s'", scratch_file("exclusions", "strap\n"),
                 scratch_file("counts", counts));
}

static void assert_fails_with(Ran ran, const char *words) {
    assert_status(ran, 1);
    assert_contains(ran.out, words);
}

Test(coverage_report, fails_on_any_point_that_is_missed) {
    Ran whole = coverage_report(1, 2, 1, 1);
    assert_status(whole, 0);
    assert_fails_with(coverage_report(0, 2, 1, 1), "rtl/a.v:7 else");
    assert_fails_with(coverage_report(1, 1, 1, 1), "rtl/a.v:7 row[3]");
    assert_fails_with(coverage_report(1, 2, 0, 1), "rtl/a.v:7 strap[0]");
    assert_fails_with(coverage_report(1, 2, 2, 1), "strap excuses nothing");
    assert_fails_with(coverage_report(1, 2, 1, 0), "missed in group: name");
}
