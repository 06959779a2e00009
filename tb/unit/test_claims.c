#include "support.h"

#include "source/claims/trial.h"

static json_t *claims_of(Ran ran) {
    return json_object_get(json_output(ran), "claims");
}

static void assert_claim(const char *chip, const char *id, const char *verdict,
                         const char *measured) {
    json_t *claims = claims_of(lcd1621("claims --json --chip %s --only %s", chip, id));
    cr_assert_eq(json_array_size(claims), 1, "%s", id);
    json_t *claim = json_array_get(claims, 0);
    cr_assert_str_eq(json_text_at(claim, "verdict"), verdict, "%s %s", chip, id);
    assert_contains(json_text_at(claim, "measured"), measured);
    cr_assert_eq(json_is_string(json_object_get(claim, "against")),
                 !strcmp(verdict, "contradicted"));
}

Test(claims, the_figures_are_those_worked_out_from_the_dividers) {
    assert_claim("cms1621", "lcd-clock-rc197", "contradicted", "192.38 Hz");
    assert_claim("cms1621", "lcd-clock-rc256", "contradicted", "250 Hz");
    assert_claim("cms1621", "lcd-clock-xtal", "holds", "256 Hz");
    assert_claim("cms1621", "tcom-3-rc315", "holds", "9.752 ms");
    assert_claim("cms1621", "tone-2k-xtal", "holds", "2.048 kHz");
    assert_claim("tm1621", "f128-ext", "contradicted", "125 Hz");
    assert_claim("ht1621", "wdt-f1-xtal", "holds", "3.99");
    assert_claim("ht1621", "wdt-f128-rc256", "contradicted", "31.9");
    assert_claim("cms1621e", "vlcd-divider-third", "contradicted", "4.30 V");
    assert_claim("cs1621b", "vlcd-divider", "holds", "4.00 V");
    assert_claim("bm1621", "bias-third-3v", "holds", "0.00 V, 1.00 V, 2.00 V, 3.00 V");
}

Test(claims, rounding_is_not_flagged) {
    assert_claim("cs1621b", "lcd-clock-rc256", "holds", "333.33 Hz");
    assert_claim("cs1621b", "clock-and-pulse-5v", "holds", "1.667 us");
}

Test(claims, a_lone_limit_never_holds) {
    assert_claim("cms1621", "tdd", "not-simulable", "no delays");
    assert_claim("cms1621", "fclk", "not-simulable", "no delays");
    assert_claim("cs1621b", "data-setup", "not-simulable", "no delays");
}

Test(claims, a_changed_divider_changes_the_verdict) {
    assert_claim("cms1621", "flcd-rc256", "holds", "250 Hz");
    Ran ran =
        shell("$BUILD/faults/half-prescaler/lcd1621 claims --json --chip cms1621 --only flcd");
    assert_status(ran, 1);
    json_t *on_rc = json_array_get(claims_of(ran), 1), *on_xtal = json_array_get(claims_of(ran), 4);
    cr_assert_str_eq(json_text_at(on_rc, "verdict"), "contradicted");
    assert_contains(json_text_at(on_rc, "measured"), "500 Hz");
    assert_contains(json_text_at(on_rc, "against"), "the RTL is at fault");
    cr_assert_str_eq(json_text_at(on_xtal, "verdict"), "holds");
}

Test(claims, every_part_has_whole_rows_with_ids_of_their_own) {
    for (size_t i = 0; lcd1621_part_at(i); i++) {
        json_t *ids = json_object();
        for (Trial trial = {.part = lcd1621_part_at(i)}; trial_next(&trial);) {
            cr_assert_null(json_object_get(ids, trial.id), "%s twice", trial.id);
            json_object_set_new(ids, trial.id, json_true());
            cr_assert(trial.claim->experiment || trial.claim->why_not || trial.claim->against, "%s",
                      trial.id);
        }
        cr_assert_gt(json_object_size(ids), 40, "%s", lcd1621_part_at(i)->name);
        json_decref(ids);
    }
}

Test(claims, the_text_says_what_it_proves) {
    Ran ran = lcd1621("claims --chip CS1621B --only contradicted");
    assert_status(ran, 0);
    assert_contains(ran.out, "CS1621B 2019-08-A3, 1 Overview");
    assert_contains(ran.out, "4 wires are needed [wires]");
    assert_contains(ran.out, "about silicon");
    assert_lacks(ran.out, "333 Hz");
}

Test(claims, one_experiment_is_saved_as_a_waveform) {
    Ran ran = lcd1621("claims --only TONE-4k-rc256 --wave $SCRATCH/tone.vcd");
    assert_status(ran, 0);
    assert_contains(file_text(scratch_path("tone.vcd")), " bz_n ");
}

Test(claims, wrong_usage_is_refused) {
    static const char *const CASES[][2] = {
        {"--chip ht1622", "no chip 'ht1622'"},
        {"--only nothing", "'nothing'"},
        {"--wave $SCRATCH/x.vcd", "--only ID"},
        {"--only f1 --wave $SCRATCH/x.vcd", "f1-rc197 f1-rc256 f1-rc315 f1-xtal f1-ext"},
        {"--only istb --wave $SCRATCH/x.vcd", "no experiment"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = lcd1621("claims %s", CASES[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, CASES[i][1]);
        cr_assert_str_empty(ran.out);
    }
}
