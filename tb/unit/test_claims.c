#include "wave_support.h"

#include "source/claims/trial.h"

#include <stdlib.h>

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
    assert_claim("cms1621", "lcd-clock-rc256", "holds", "250 Hz");
    assert_claim("cms1621", "lcd-clock-xtal", "holds", "256 Hz");
    assert_claim("cms1621", "tcom-3-rc315", "holds", "9.752 ms");
    assert_claim("cms1621", "tone-2k-xtal", "holds", "2.048 kHz");
    assert_claim("tm1621", "f128-ext", "holds", "125 Hz");
    assert_claim("ht1621", "wdt-f1-xtal", "holds", "3.99");
    assert_claim("ht1621", "wdt-f128-rc256", "holds", "31.9");
    assert_claim("cms1621e", "vlcd-divider-third", "contradicted", "4.30 V");
    assert_claim("cs1621b", "vlcd-divider", "holds", "4.00 V");
    assert_claim("bm1621", "bias-third-3v", "holds", "0.00 V, 1.00 V, 2.00 V, 3.00 V");
}

Test(claims, one_standard_serves_every_frequency) {
    assert_claim("cms1621", "tone-4k-rc197", "contradicted", "3.0781 kHz");
    assert_claim("cms1621", "f128-rc197", "contradicted", "96.191 Hz");
    assert_claim("cms1621", "tone-4k-xtal", "holds", "4.096 kHz");
    assert_claim("cms1621", "f128-rc256", "holds", "125 Hz");
}

Test(claims, misreadings_and_the_trap_are_no_errata) {
    assert_claim("tm1621", "fwdt-n0-xtal", "holds", "128 Hz");
    assert_claim("cms1621", "fwdt-n7-xtal", "holds", "1 Hz");
    assert_claim("cs1621b", "wires", "holds", "/CS, /WR, DATA: 3 wires");
    assert_claim("ht1621", "wires-to-read", "holds", "4 wires");
    assert_claim("cms1621c", "seg-pins", "not-simulable", "drawings");
    assert_claim("tm1621", "read-at-rise-3v", "holds", "wrote A5C3 and read 5B87");
}

Test(claims, the_errata_lead_and_the_rows_wait_behind_an_option) {
    Ran ran = lcd1621("claims --chip tm1621");
    cr_assert_eq(strncmp(ran.out, "Errors\n  clr-timer-code", 23), 0, "%s", ran.out);
    assert_contains(ran.out, "2009 edition");
    assert_lacks(ran.out, "[f128-ext]");
    assert_contains(lcd1621("claims --chip tm1621 --rows").out, "[f128-ext]");

    json_t *report = json_output(lcd1621("claims --chip bm1621 --json"));
    json_t *errata = json_object_get(report, "errata"), *nominal = json_array_get(errata, 1);
    cr_assert_eq(json_array_size(errata), 3);
    cr_assert_str_eq(json_text_at(nominal, "class"), "nominal");
    cr_assert_eq(json_integer_at(nominal, "rows"), 1);
    cr_assert_gt(json_array_size(json_object_get(report, "claims")), 40);
}

/* The time of the first change to `level` after `from`, in a history such as "0=1|5=0". */
static double first_change(const char *history, char level, double from) {
    for (const char *at = history; at; at = strchr(at, '|') ? strchr(at, '|') + 1 : NULL) {
        if (atof(at) > from && strchr(at, '=')[1] == level)
            return atof(at);
    }
    return -1;
}

Test(claims, the_waveform_of_an_early_read_has_data_after_the_rise) {
    assert_status(lcd1621("claims --only read-at-rise-3v --wave $SCRATCH/w.vcd"), 0);
    double fell = first_change(wave_history("w.vcd", "rd_n"), '0', 0);
    double rose = first_change(wave_history("w.vcd", "rd_n"), '1', fell);
    double answered = first_change(wave_history("w.vcd", "data"), '0', fell - 0.001);
    cr_assert_float_eq(answered - fell, 2, 0.002);
    cr_assert_gt(answered, rose);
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
        const char *name = lcd1621_part_at(i)->name;
        bool is_second_hand = strcmp(name, "tm1621c") == 0;
        cr_assert_gt(json_object_size(ids), is_second_hand ? 2 : 30, "%s", name);
        json_decref(ids);
    }
}

Test(claims, the_text_says_what_it_proves) {
    Ran ran = lcd1621("claims --chip BM1621 --only contradicted");
    assert_status(ran, 0);
    assert_contains(ran.out, "BM1621, Features");
    assert_contains(ran.out, "DATA is never driven [access-modes]");
    assert_contains(ran.out, "about silicon");
    assert_lacks(ran.out, "256 Hz");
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
        {"--probe x.txt --rows", "not a real chip"},
        {"--only istb --wave $SCRATCH/x.vcd", "no experiment"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = lcd1621("claims %s", CASES[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, CASES[i][1]);
        cr_assert_str_empty(ran.out);
    }
}
