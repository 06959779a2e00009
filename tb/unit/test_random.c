#include "support.h"

Test(random, a_seed_gives_one_vector) {
    assert_status(lcd1621("random --seed 5 --count 200 --save \"$SCRATCH/a.vec\""), 0);
    assert_status(lcd1621("random --seed 5 --count 200 --save \"$SCRATCH/b.vec\""), 0);
    assert_status(lcd1621("random --seed 6 --count 200 --save \"$SCRATCH/c.vec\""), 0);
    const char *first = file_text(scratch_path("a.vec"));
    cr_assert_str_eq(first, file_text(scratch_path("b.vec")));
    cr_assert_str_neq(strstr(first, "\n\n"), strstr(file_text(scratch_path("c.vec")), "\n\n"));
}

Test(random, nine_seeds_meet_every_part) {
    json_t *runs =
        json_object_get(json_output(lcd1621("random --seed 9-17 --count 5 --json")), "runs");
    json_t *chips = json_object_get(json_output(lcd1621("chips --json")), "chips");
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
