/* A few of the trials of `make limits`, and that those can fail. */
#include "firmware_support.h"

#define PAGE "docs/reference/limits.md"

static Ran tried(const char *edit, const char *words) {
    return shell("sed '%s' " PAGE " >$SCRATCH/page.md && "
                 "python3 -B tb/limits/try_limits.py \"$LCD1621\" $SCRATCH/page.md '%s'",
                 edit, words);
}

Test(stated_limits, settings_and_folders_are_read_up_to_the_limit_and_no_further) {
    Ran ran = tried("", "settings of a ..(sr|kvdat)|folder");
    assert_status(ran, 0);
    assert_contains(ran.out, "3 limits, 8 runs, 0 failed");
}

Test(stated_limits, a_wrong_figure_or_a_row_with_no_trial_fails) {
    const char *const cases[][2] = {
        {"s/| 192 |/| 193 |/", "at 193: the status is 2"},
        {"s/| 192 |/| 191 |/", "at 192: the status is 0"},
        {"$a| moons | 2 |", "do not both have: ['moons']"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ran ran = tried(cases[i][0], "elements of a glass");
        assert_status(ran, 1);
        assert_contains(text_of("%s%s", ran.out, ran.err), cases[i][1]);
    }
}

/* Each table begins with its unpacked size, which is 1000 for the signals and 23 for the names. */
Test(stated_limits, a_table_of_fst_that_is_too_large_names_the_limit) {
    const char *const cases[][2] = {{"1000", "signals"}, {"23", "names"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell("cd tb/limits && python3 -B -c 'import captures, sys; "
              "a, _, b = captures.fst().rpartition((%s).to_bytes(8, \"big\")); "
              "sys.stdout.buffer.write(a + (1 << 29).to_bytes(8, \"big\") + b)' >$SCRATCH/in.fst",
              cases[i][0]);
        Ran ran = lcd1621("replay $SCRATCH/in.fst");
        assert_status(ran, 2);
        assert_contains(ran.err, text_of("table of %s is damaged, or unpacks to more than the "
                                         "limit of 256 MiB",
                                         cases[i][1]));
    }
}

Test(stated_limits, lack_of_memory_is_not_called_damage) {
    if (getenv("ASAN_OPTIONS"))
        cr_skip_test("ASan cannot run under a cap on address space");
    shell("cd tb/limits && python3 -B -c 'import captures, sys; "
          "a, _, b = captures.fst().rpartition((23).to_bytes(8, \"big\")); "
          "sys.stdout.buffer.write(a + (1 << 28).to_bytes(8, \"big\") + b)' >$SCRATCH/in.fst");
    Ran ran = shell("prlimit --as=%d \"$LCD1621\" replay $SCRATCH/in.fst", 128 << 20);
    assert_status(ran, 2);
    assert_contains(ran.err, "in.fst: out of memory");
}

Test(stated_limits, an_elf_file_that_is_too_large_names_the_limit) {
    skip_without_simavr();
    shell("printf '\\177ELF' >$SCRATCH/in.elf && truncate -s 257M $SCRATCH/in.elf");
    Ran ran = lcd1621("firmware $SCRATCH/in.elf");
    assert_status(ran, 2);
    assert_contains(ran.err, "in.elf: too large to be AVR firmware: the limit is 256 MiB");
}
