#include "support.h"

Test(random, a_seed_gives_one_vector) {
    assert_status(lcd1621("random --seed 5 --count 200 --save \"$SCRATCH/a.vec\""), 0);
    assert_status(lcd1621("random --seed 5 --count 200 --save \"$SCRATCH/b.vec\""), 0);
    assert_status(lcd1621("random --seed 6 --count 200 --save \"$SCRATCH/c.vec\""), 0);
    const char *first = file_text(scratch_path("a.vec"));
    cr_assert_str_eq(first, file_text(scratch_path("b.vec")));
    cr_assert_str_neq(strstr(first, "\n\n"), strstr(file_text(scratch_path("c.vec")), "\n\n"));
}

Test(random, a_run_of_seeds_meets_every_part) {
    json_t *chips = json_object_get(json_output(lcd1621("chips --json")), "chips");
    size_t count = json_array_size(chips);
    Ran ran = lcd1621("random --seed %zu-%zu --count 5 --json", count, 2 * count - 1);
    json_t *runs = json_object_get(json_output(ran), "runs");
    for (size_t i = 0; i < json_array_size(chips); i++) {
        json_t *run = json_array_get(runs, i);
        json_t *chip = json_array_get(chips, i);
        cr_assert_str_eq(json_text_at(run, "chip"), json_text_at(chip, "name"));
        cr_assert_str_eq(json_text_at(run, "package"), json_text_at(chip, "package"));
    }
}

Test(random, the_traffic_is_unruly_and_still_lights_the_glass) {
    Ran ran = lcd1621("random --seed 3 --chip ht1621 --transfers");
    assert_status(ran, 0);
    static const char *const SEEN[] = {"command ", "write ",       "read ",  "modify ",
                                       "dropped",  "unknown mode", "no bits"};
    for (size_t i = 0; i < COUNT_OF(SEEN); i++)
        cr_assert(strstr(ran.out, SEEN[i]), "no %s", SEEN[i]);
    json_t *report = json_output(lcd1621("random --seed 3 --chip ht1621 --json"));
    cr_assert_gt(json_integer_at(report, "frames_steady"), 10);
    cr_assert_gt(json_integer_at(report, "frames_checked"),
                 json_integer_at(report, "frames_steady"));
}

Test(random, a_failure_does_not_replace_an_earlier_file) {
    const char *earlier = scratch_file("random-1.vec", "earlier");
    Ran ran = shell("cd \"$SCRATCH\" && \"$BUILD/faults/ram/lcd1621\" random --seed 1");
    assert_status(ran, 1);
    assert_contains(ran.err, "random-1-2.vec");
    cr_assert_str_eq(file_text(earlier), "earlier");
}

Test(random, the_seed_picks_a_part_that_fits_the_options) {
    assert_status(lcd1621("random --seed 1-9 --count 5 --vdd 5.5"), 0);
    assert_contains(lcd1621("random --count 5 --package die").out, "Simulated bm1621");
    Ran ran = lcd1621("random --seed 1-9 --count 5 --package lqfp44 --json");
    assert_contains(ran.out, "cms1621");
    assert_contains(ran.out, "tm1621");
    assert_contains(ran.out, "cs1621b");
    assert_lacks(ran.out, "ssop48");
}

Test(random, a_bad_name_after_save_is_refused_before_the_run) {
    static const char *const CASES[][2] = {
        {"-", "--save needs a file"},
        {"w.vcd --wave ./w.vcd", "both --wave and --save name this file"},
        {"mine.glass --glass mine.glass", "--save would replace this input"},
        {"absent/v.vec", "absent/v.vec: cannot write"},
        {".", "Is a directory"},
    };
    scratch_file("mine.glass", file_text("vectors/glass/six-digit.glass"));
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = shell("cd \"$SCRATCH\" && \"$LCD1621\" random --count 5 --save %s", CASES[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, CASES[i][1]);
        cr_assert_str_empty(ran.out);
    }
    cr_assert_str_eq(shell("ls \"$SCRATCH\"").out, "mine.glass\n");
}

Test(random, it_does_not_say_that_there_are_no_findings) {
    Ran ran = lcd1621("random --count 50");
    assert_contains(ran.out, "PASS");
    assert_lacks(ran.out, "findings");
}
