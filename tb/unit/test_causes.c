/* The true cause stands first, and a sound host is left in peace. tb/diagnosis has the many. */
#include "check/repair/proof.h"
#include "direct.h"
#include "recording.h"

#define CASES "tb/cases/diagnosis/"
#define ON_SIX_DIGITS "--chip ht1621 --glass six-digit "
#define AWAKE "wait 1ms\ncommand SYS EN, LCD ON, BIAS 1/3 4COM\n"
#define SHOWS_235 "write 0 BD E5 C7\nwait 50ms\n"

static json_t *case_report(const char *file, const char *options) {
    return report_of_capture(text_of(CASES "%s.csv", file), text_of(ON_SIX_DIGITS "%s", options));
}

static const char *mended_text(json_t *report) {
    json_t *first = json_array_get(json_object_get(report, "findings"), 0);
    return json_text_at(json_object_get(first, "mended"), "text");
}

Test(causes, stand_first_with_their_result_and_their_symptoms) {
    static const struct {
        const char *file, *cause, *symptom;
    } FAULTY[] = {
        {"spi-padding", "padding-overwrites", "padding"},
        {"commands-shifted-right", "shifted-commands", "clock-source"},
        {"cs-stays-low", "cs-stays-low", "unknown-command"},
        {"data-after-clock", "late-data", "clock-slip"},
        {"nibbles-swapped", "illegible", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(FAULTY); i++) {
        json_t *report = case_report(FAULTY[i].file, "");
        cr_assert_str_eq(first_rule(report), FAULTY[i].cause);
        cr_assert_str_eq(mended_text(report), "23.5");
        cr_assert_str_neq(json_text_at(report, "verdict"), "PASS");
        cr_assert(json_is_true(json_object_get(report, "passed")));
        if (!FAULTY[i].symptom)
            continue;
        json_t *symptom = finding_in(report, FAULTY[i].symptom);
        cr_assert_str_eq(json_text_at(symptom, "explained_by"), FAULTY[i].cause);
        assert_lacks(json_text_at(symptom, "message"), "normal");
        report = report_of_capture(text_of(CASES "%s.csv", FAULTY[i].file), "");
        cr_assert_str_eq(first_rule(report), FAULTY[i].cause, "with no glass");
    }
}

Test(causes, do_not_explain_what_their_repair_leaves) {
    json_t *report =
        report_of_vector("speed 1MHz\ntransfer 100 000000001 000000011 000101001\n" SHOWS_235, "");
    cr_assert_str_eq(first_rule(report), "shifted-commands");
    cr_assert_null(json_object_get(finding_in(report, "wr-clock"), "explained_by"));
}

Test(causes, that_were_seen_on_the_bus_gain_what_the_experiment_shows) {
    json_t *report = report_of_vector("transfer 1 100 000000010 000000110 001010010\n"
                                      "transfer 1 101 000000 1101 1011\n",
                                      "");
    cr_assert_str_eq(first_rule(report), "clock-slip");
    assert_contains(json_text_at(first_finding(report), "message"),
                    ". Throughout, each transfer begins with a stray clock");
}

/* A digit's nibbles are a to d, then e to g and the point: 6 0 is a 1, and 7 7 an A. */
Test(causes, legibility_counts_what_the_glass_shows) {
#define DIGIT(a, b)                                                                                \
    "digit " #a ".0 " #a ".1 " #a ".2 " #a ".3 " #b ".0 " #b ".1 " #b ".2 " #b ".3\n"
    static const struct {
        uint8_t ram[LCD1621_SEGS];
        Legibility expected;
    } PICTURES[] = {
        {{0, 0, 6, 8, 6}, {.numerals = 2, .points = 1}},
        {{6, 0, 0, 0, 6}, {.numerals = 2, .gaps = 1}},
        {{7, 7, 9, 0}, {.letters = 1, .illegible = 1}},
        {{6, [6] = 6}, {.numerals = 2}},
        {{6, [10] = 6}, {.numerals = 2}},
        {{[6] = 6, [10] = 6}, {.numerals = 2}},
        {{[12] = 3, [31] = 8}, {.strays = 2}},
    };
    static Glass glass;
    Failure failure;
    cr_assert(glass_parse(&glass,
                          "format 2\n" DIGIT(0, 1) DIGIT(2, 3) DIGIT(4, 5) "row\n" DIGIT(6, 7)
                              DIGIT(8, 9) "field f\n" DIGIT(10, 11),
                          "g", &failure),
              "%s", failure.text);
    for (size_t i = 0; i < COUNT_OF(PICTURES); i++) {
        Legibility got = legibility_of(&glass, PICTURES[i].ram);
        cr_expect_arr_eq(&got, &PICTURES[i].expected, sizeof got, "case %zu", i);
    }
}

Test(causes, each_blemish_makes_a_repair_less_likely) {
    const Outcome *const BLEMISHED[] = {
        &(Outcome){.jumps = 1},
        &(Outcome){.rewrites = 1},
        &(Outcome){.starts[2] = 1 | 1 << 1},
        &(Outcome){.starts[LONGEST_DIGIT] = 1 | 1 << (LONGEST_DIGIT - 1)},
        &(Outcome){.lit = UINT64_C(1) << LCD1621_SEGS},
        &(Outcome){.has[SHORT_COMMAND] = true},
        &(Outcome){.has[NO_LCD_ON] = true},
        &(Outcome){.has[UNKNOWN_COMMAND] = true},
        &(Outcome){.legibility.illegible = 1},
        &(Outcome){.legibility.gaps = 1},
        &(Outcome){.legibility.strays = 1},
        &(Outcome){.legibility.letters = 1},
    };
    static const Outcome SOUND = {.starts[2] = 1 | 1 << 2, .legibility.numerals = 2};
    static const Outcome DAMAGED = {.has[CUT_TRANSFER] = true};
    for (size_t i = 0; i < COUNT_OF(BLEMISHED); i++) {
        cr_expect_gt(outcome_cost(BLEMISHED[i]), outcome_cost(&SOUND), "case %zu", i);
        cr_expect_lt(outcome_cost(BLEMISHED[i]), outcome_cost(&DAMAGED), "case %zu", i);
    }
}

Test(causes, include_the_wrong_chip_and_no_command_at_all) {
    cr_assert_str_eq(first_rule(case_report("ht1622-host", "")), "other-chip");
    cr_assert_str_eq(troubles_in(case_report("low-addresses", "--chip tm1621d")), "no-such-seg");
    cr_assert_str_eq(troubles_in(case_report("never-a-command", "--preset none")),
                     "clock-stopped lcd-off");
    json_t *doubtful =
        finding_in(report_of_vector(AWAKE "write 0 1", "--chip cms1621e"), "no-such-seg");
    cr_assert_str_eq(json_text_at(doubtful, "assumption"), "A22");
}

Test(causes, a_missing_command_is_proved_by_sending_it) {
    static const char *const SENT[][2] = {{"LCD ON, BIAS 1/3 4COM", "clock-stopped"},
                                          {"SYS EN, BIAS 1/3 4COM", "lcd-off"}};
    for (size_t i = 0; i < COUNT_OF(SENT); i++) {
        json_t *report =
            report_of_vector(text_of("command %s\n" SHOWS_235, SENT[i][0]), ON_SIX_DIGITS);
        cr_assert_str_eq(first_rule(report), SENT[i][1]);
        cr_assert_str_eq(mended_text(report), "23.5");
        assert_contains(json_text_at(first_finding(report), "message"), "reads \"23.5\"");
    }
}

Test(causes, more_numerals_prove_nothing_while_the_picture_is_still_garbled) {
    static const struct {
        Legibility after;
        bool is_proof;
    } MENDED[] = {{{.numerals = 3}, true},
                  {{.numerals = 3, .illegible = 1}, false},
                  {{.numerals = 3, .strays = 1}, false},
                  {{.numerals = 2, .letters = 3}, false},
                  {{.numerals = 0}, false}};
    const Outcome before = {.legibility = {.numerals = 1, .illegible = 2}};
    for (size_t i = 0; i < COUNT_OF(MENDED); i++)
        cr_expect_eq(repair_is_proved(SPOILS_DIGITS, &before,
                                      &(Outcome){.legibility = MENDED[i].after}, NULL),
                     MENDED[i].is_proof, "case %zu", i);
}

Test(causes, two_at_once_are_both_named) {
    json_t *report = report_of_vector("transfer 100 000000001 000000011 000101001\n"
                                      "write 0 DB 5E 7C\n",
                                      ON_SIX_DIGITS);
    assert_contains(troubles_in(report), "shifted-commands ");
    cr_assert_str_eq(json_text_at(finding_in(report, "illegible"), "severity"), "warning");
    cr_assert_str_eq(mended_text(report), "23.5");
}

Test(causes, a_bus_is_not_called_sound_under_a_garble) {
    const char *run = "run \"$SCRATCH/v.vec\" " ON_SIX_DIGITS;
    scratch_file("v.vec", AWAKE SHOWS_235);
    assert_contains(lcd1621("%s", run).out, "bus is sound");
    scratch_file("v.vec", AWAKE "write 0 BD 81 C7\n");
    cr_assert_null(strstr(lcd1621("%s", run).out, "bus is sound"));
}

Test(causes, are_not_invented) {
    json_t *report = report_of_vector(AWAKE SHOWS_235 "transfer 111 0101\n", ON_SIX_DIGITS);
    cr_assert_str_eq(troubles_in(report), "unknown-mode");
    cr_assert(finding_in(report, "no-repair"));
    report = report_of_vector(AWAKE "write 0 BD 81 C7\n", ON_SIX_DIGITS);
    cr_assert_str_empty(troubles_in(report));
    assert_contains(json_text_at(finding_in(report, "illegible"), "message"), "no usual mistake");
    cr_assert_str_eq(troubles_in(report_of_vector(AWAKE SHOWS_235 "write 40 F\n", "")),
                     "address-range");
}

Test(causes, are_found_at_the_end_of_more_traffic_than_is_kept) {
    static char text[200000];
    char *end = text + sprintf(text, "transfer 100 000000001 000000011 000101001\n");
    for (unsigned i = 0; i < 3000; i++)
        end += sprintf(end, "write 12 %020X\n", i);
    sprintf(end, "write 12 00000000000000000000\n" SHOWS_235);
    json_t *report = report_of_vector(text, ON_SIX_DIGITS "--engine model");
    cr_assert_str_eq(first_rule(report), "shifted-commands");
    cr_assert_str_eq(mended_text(report), "23.5");
}

Test(sound_hosts, get_notes_at_most) {
    static const char *const SOUND[][2] = {{"pins-set-up-at-boot", "23.5"},
                                           {"late-with-bias", "23.5"},
                                           {"late-with-tone", "4181"},
                                           {"sound", "1234"}};
    for (size_t i = 0; i < COUNT_OF(SOUND); i++) {
        json_t *report = case_report(SOUND[i][0], "--strict");
        cr_assert_str_eq(json_text_at(report, "verdict"), "PASS", "%s", SOUND[i][0]);
        cr_assert_str_eq(json_text_at(report, "text"), SOUND[i][1]);
    }
    assert_contains(
        json_text_at(finding_in(case_report("late-with-bias", ""), "preset"), "message"),
        "--preset none");
}

Test(sound_hosts, may_switch_a_working_display_off) {
    json_t *report = case_report("auto-off", "--strict");
    cr_assert_str_eq(json_text_at(report, "verdict"), "OFF");
    cr_assert_str_eq(json_text_at(json_object_get(report, "last_shown"), "text"), "23.5");
    cr_assert_str_eq(json_text_at(finding_in(report, "lcd-off"), "severity"), "note");
    static const char *const ENDS[][2] = {
        {"command SYS DIS\n" SHOWS_235, ""},
        {"command SYS DIS\nwrite 0 FF\n", "clock-stopped lcd-off"},
        {"command SYS DIS, SYS EN\n", "lcd-off"},
        {"command LCD OFF, LCD ON, LCD OFF\nwrite 0 FF\n", ""},
    };
    for (size_t i = 0; i < COUNT_OF(ENDS); i++)
        cr_expect_str_eq(
            troubles_in(report_of_vector(text_of(AWAKE SHOWS_235 "%s", ENDS[i][0]), "")),
            ENDS[i][1], "%s", ENDS[i][0]);
}

Test(sound_hosts, the_other_reading_of_a_start_up_can_be_typed) {
    record(SYS_EN BIAS WRITE_DA, 3);
    assert_contains(json_text_at(finding_in(replayed("in.csv"), "lcd-off"), "message"),
                    "--preset 'LCD ON'");
    cr_assert_str_empty(troubles_in(replayed("in.csv --preset 'LCD ON'")));
    record("_]...." WRITE_DA, 3);
    prepare("sed -i '2i-0.1,0,0,0' in.csv");
    cr_assert_str_eq(troubles_in(replayed("in.csv")), "clock-stopped lcd-off", "power-on is seen");
    for (int us = 999; us <= 1000; us++) {
        prepare(text_of("sed '2s/^[^,]*/-0.%06d/' in.csv >brief", us));
        cr_assert_eq(!finding_in(replayed("brief"), "preset"), us == 1000, "low for %d us", us);
    }
}

Test(sound_hosts, an_unscanned_common_counts_only_if_the_glass_has_it) {
    const char *vector = "command SYS EN, LCD ON, BIAS 1/3 3COM\nwrite 0 F\n";
    const char *glass = scratch_file("three.glass", "format 1\nicon bell 0.2\n");
    cr_assert_str_eq(troubles_in(report_of_vector(vector, "")), "unscanned-common");
    cr_assert_str_empty(troubles_in(report_of_vector(vector, text_of("--glass %s", glass))));
}

Test(sound_hosts, meet_no_expectation_of_a_finding) {
    const char *sound = "wait 1ms\nselect\nwait 1ms\ndeselect\n" AWAKE SHOWS_235;
    json_t *report = report_of_vector(sound, "--engine model");
    cr_assert_str_empty(troubles_in(report));
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        const char *name = RULES[rule].name;
        json_t *expecting =
            report_of_vector(text_of("%sexpect finding %s\n", sound, name), "--engine model");
        cr_expect_eq(json_is_true(json_object_get(expecting, "passed")),
                     finding_in(report, name) != NULL, "%s", name);
    }
}

Test(sound_hosts, are_told_what_to_check_off_the_bus) {
    Ran ran = lcd1621("replay " CASES "sound.csv " ON_SIX_DIGITS "--vlcd 3");
    assert_contains(ran.out, "a lit dot gets 1.732 V RMS and a dark one 1 V");
    assert_contains(ran.out, "solder");
    ran = lcd1621("replay " CASES "cs-stays-low.csv --quiet");
    assert_status(ran, 0);
    assert_contains(ran.out, "error: cs-stays-low");
    assert_contains(ran.out, "\nBLANK ");
    assert_lacks(ran.out, "PASS");
}

Test(ignore, waives_a_rule_and_lists_it_last) {
    const char *vector = "speed 1MHz\ncommand SYS EN, LCD ON\nwrite 0 F\n";
    json_t *report = report_of_vector(vector, "--strict --ignore NO-BIAS");
    cr_assert_str_eq(json_text_at(report, "verdict"), "FAIL");
    cr_assert_str_eq(first_rule(report), "wr-clock");
    report = report_of_vector(vector, "--strict --ignore no-bias,timing");
    cr_assert_str_eq(json_text_at(report, "verdict"), "PASS");
    cr_assert(json_is_true(json_object_get(finding_in(report, "wr-clock"), "ignored")));

    lcd1621_error error;
    lcd1621_chip *chip = lcd1621_play(scratch_path("v.vec"), NULL, NULL);
    cr_assert_not(lcd1621_ignore(chip, "no-bias,wr-clok", &error));
    assert_contains(error.text, "wr-clok");
    cr_assert(lcd1621_ignore(chip, "timing", NULL));
    cr_assert_eq(lcd1621_count_findings(chip, NULL), 1);
    cr_assert_gt(lcd1621_count_findings(chip, "wr-clock"), 0);
    lcd1621_close(chip);
}

Test(limits, with_no_chip_named_the_parts_that_accept_are) {
    const char *vector = AWAKE "select\nbits 101 000000 1111\npin cs 1\nwait 1us\npin cs 0\n"
                               "wait 5us\nbits 101 000001 1111\ndeselect\n";
    const char *message =
        json_text_at(finding_in(report_of_vector(vector, ""), "cs-high"), "message");
    assert_contains(message, "accept it: cs1621b, bm1621, ht1621");
    assert_lacks(message, "tm1621");
    assert_lacks(
        json_text_at(finding_in(report_of_vector(vector, "--chip cms1621"), "cs-high"), "message"),
        "accept");
}

Test(limits, a_run_that_ends_in_its_first_two_clocks_is_judged_too) {
    cr_assert(finding_in(report_of_vector("speed 1MHz\nselect\nbits 10\n", ""), "wr-clock"));
    cr_assert_not(finding_in(report_of_vector("speed 1MHz\ntransfer 10\n", ""), "wr-clock"));
}

Test(limits, the_wait_after_power_on_needs_a_known_power_on) {
    cr_assert(finding_in(report_of_vector("command SYS EN", "--chip ht1621"), "power-on-wait"));
    cr_assert_not(finding_in(report_of_vector("command SYS EN", ""), "power-on-wait"));
    cr_assert_not(finding_in(report_of_vector(AWAKE, "--chip ht1621"), "power-on-wait"));
    cr_assert_not(finding_in(case_report("sound", ""), "power-on-wait"));
}

/* As the first release saved them. */
Test(stored_vectors, pass_though_they_expect_what_is_no_longer_found) {
    static const char *const VECTORS[] = {
        "chip ht1621\ncaptured 0s\nwait 1ms\npin cs 0\npin wr 0\npin data 0\nwait 4ms\n"
        "pin data 1\npin wr 1\npin cs 1\n" AWAKE "expect finding data-race\n"
        "expect finding wr-pulse\nexpect finding data-setup\nexpect finding cs-setup\n"
        "expect finding cs-hold\n",
        "captured 0s\nwrite 0 F\nexpect no finding clock-stopped\nexpect no finding lcd-off\n",
        AWAKE SHOWS_235 "command SYS DIS\nexpect finding clock-stopped\nexpect finding lcd-off\n",
        "chip cms1621e\n" AWAKE SHOWS_235 "expect no finding no-such-seg\n",
    };
    for (size_t i = 0; i < COUNT_OF(VECTORS); i++)
        cr_expect(json_is_true(json_object_get(report_of_vector(VECTORS[i], ""), "passed")), "%s",
                  VECTORS[i]);
    cr_assert_str_eq(
        json_text_at(report_of_vector(AWAKE "expect finding cs-hold\n", ""), "verdict"), "FAIL");
}

Test(timeline, times_always_rise) {
    json_t *report = report_of_vector(file_text(CASES "digit-by-digit.vec"), "--timeline");
    json_t *timeline = json_object_get(report, "timeline");
    cr_assert_geq(json_array_size(timeline), 4);
    double last = -1;
    for (size_t i = 0; i < json_array_size(timeline); i++) {
        double time = json_number_value(json_object_get(json_array_get(timeline, i), "time_s"));
        cr_assert_gt(time, last);
        last = time;
    }
    cr_assert_str_eq(json_text_at(json_array_get(timeline, json_array_size(timeline) - 1), "lit"),
                     json_text_at(report, "lit"));
}

static const char *picture_of(const char *vector, const char *options) {
    report_of_vector(vector,
                     text_of("--glass six-digit --svg %s %s", scratch_path("d.svg"), options));
    return file_text(scratch_path("d.svg"));
}

Test(timeline, the_picture_is_that_of_the_windows_end) {
    const char *longer = AWAKE SHOWS_235 "wait 1s\nwrite 0 6060\nwait 1s\ncommand LCD OFF\n";
    cr_assert_str_eq(picture_of(longer, "--to 500ms"), picture_of(AWAKE SHOWS_235, ""));
    cr_assert_str_neq(picture_of(longer, "--to 1.5s"), picture_of(longer, "--to 500ms"));
    cr_assert_str_neq(picture_of(longer, "--to 1.5s"), picture_of(longer, ""));
    cr_assert_str_eq(picture_of(longer, "--to 1h"), picture_of(longer, ""));
}
