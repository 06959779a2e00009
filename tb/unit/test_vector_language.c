#include "support.h"

static Ran run_text(const char *text, const char *options) {
    scratch_file("v.vec", text);
    return shell("cd \"$SCRATCH\" && \"$LCD1621\" run v.vec %s", options);
}

#define LIT "command SYS EN, LCD ON\nwrite 0 DA\nwait 1 frame\n"

Test(vector_language, a_bad_line_is_named_with_its_cause) {
    static const char *const CASES[][2] = {
        {"wirte 0 1", "'wirte' is not a statement"},
        {"write", "'write' needs something after it"},
        {"write 64 1", "the address '64' is not a number from 0 to 63"},
        {"write 3", "nibbles are missing"},
        {"write 3 1 2G", "'2G' does not fit here"},
        {"write 3 ?", "'?' does not fit here"},
        {"modify 3 D3", "'D3' is not an old and a new nibble"},
        {"modify 3 D>?", "'?' does not fit here"},
        {"command SYS EN LCD ON", "'SYS EN LCD ON' is not a command"},
        {"command 29", "'29' is not a command"},
        {"command 0x100", "'0x100' is not a command"},
        {"command SYS EN,, LCD ON", "a command is missing"},
        {"bits 102", "'102' does not fit here"},
        {"pin clk 1", "'clk' is not a pin"},
        {"pin cs", "a level is missing"},
        {"select now", "'now' is left over"},
        {"speed fast", "'fast' is not a frequency"},
        {"speed 1,5MHz", "'1,5MHz' is not a frequency"},
        {"speed 0.5Hz", "a bus clock is at least 1 Hz"},
        {"idle up", "'up' is not an idle level"},
        {"wait 10", "'10' is not a time"},
        {"wait 1.5 frames", "'1.5' is not a number"},
        {"wait slot 4", "'4' is not a common"},
        {"wait 1200h", "the run goes past the limit of 50 days"},
        {"chip ht1621", "'chip' must come before the first action"},
        {"expect joy", "'joy' is not something to expect"},
        {"expect ram", "the address is missing"},
        {"expect ram 31 00", "2 nibbles from address 31 run past address 31"},
        {"expect level com4 0", "'com4' is not an LCD pin"},
        {"expect level seg0 1/4", "'1/4' is not a fraction of VLCD"},
        {"expect levels seg0 1 2 3", "a frame has 4, 6 or 8 levels, not 3"},
        {"expect irq 1", "'1' is not a level of that pin: write z or 0"},
        {"expect frequency data 1Hz", "'data' is not a periodic signal"},
        {"expect no finding lcd-of", "there is no rule 'lcd-of'"},
        {"expect no lcd-off", "write 'expect no finding RULE'"},
        {"\x1B[2J", "'?[2J' is not a statement"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = run_text(text_of("# first\nwait 1ms\n\n%s\n", CASES[i][0]), "");
        assert_status(ran, 2);
        assert_contains(ran.err, text_of("v.vec:4: %s", CASES[i][1]));
        cr_assert_str_empty(ran.out);
    }
}

Test(vector_language, a_run_that_is_too_long_is_refused_as_it_is_read) {
    Ran ran = run_text("wait 1h\nwait until 1199h\nwait 1h\nnever read\n", "");
    assert_status(ran, 2);
    assert_contains(ran.err, "v.vec:3: the run goes past the limit of 50 days");
    cr_assert_str_empty(ran.out);
}

Test(vector_language, an_expected_current_may_be_all_that_it_holds) {
    assert_status(run_text("preset SYS EN, LCD ON, BIAS 1/3 4COM\nexpect current above 20uA\n", ""),
                  0);
}

Test(vector_language, a_bad_head_is_named_with_its_cause) {
    static const char *const CASES[][2] = {
        {"format 2", "this release reads vectors of format 1, not '2'"},
        {"chip", "'chip' needs a value"},
        {"chip ht1622", "there is no chip 'ht1622'"},
        {"package dip28", "cms1621 is modelled in the package ssop48 or lqfp44, not 'dip28'"},
        {"vdd 6", "cms1621 needs a VDD of 2.4 V to 5.5 V, not 6 V"},
        {"vdd 3,3", "'3,3' is not a voltage above zero: write it like 3.3, with a point"},
        {"vlcd 5.1", "VLCD (5.1 V) must be above 0 V and must not exceed VDD (5 V)"},
        {"osci crystal", "osci takes only 'none'"},
        {"RC 2kHz", "'RC' is stated twice"},
        {"start cs 2", "'2' is not a level"},
        {"preset F1,F1,F1,F1,F1,F1,F1,F1,F1,F1,F1,F1,F1,F1,F1,F1,F1", "at most 16 commands"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = run_text(text_of("rc 1kHz\n%s\next 1kHz\nwait 1ms\n", CASES[i][0]), "");
        assert_status(ran, 2);
        assert_contains(ran.err, text_of("v.vec:2: %s", CASES[i][1]));
    }
    assert_contains(run_text("chpi tm1621\n", "").err, "; the head takes format, chip, ");
    assert_lacks(run_text("wait long\n", "").err, "the head");
}

Test(vector_language, an_impossible_board_names_the_line_that_made_it_so) {
    const char *text = "format 1\nchip tm1621\nrc 200kHz\nwait 1ms\n";
    assert_contains(run_text(text, "--vdd 5.5").err, "v.vec:2: tm1621 needs a VDD");
    assert_contains(run_text(text, "--vdd 9").err, "v.vec: tm1621 needs a VDD");
    assert_status(run_text("package die\nchip bm1621\nwait 1ms\n", ""), 0);
}

Test(vector_language, a_file_that_does_nothing_cannot_pass) {
    Ran ran = run_text("# only\nchip tm1621\n", "");
    assert_status(ran, 2);
    assert_contains(ran.err, "v.vec:2: the file ends with no action");
}

Test(vector_language, a_line_of_too_many_values_is_refused) {
    Ran ran = run_text(text_of("bits %04097d\n", 0), "");
    assert_status(ran, 2);
    assert_contains(ran.err, "v.vec:1: a line holds 4096 values at most");
}

Test(vector_language, every_expectation_can_fail) {
    static const char *const CASES[][2] = {
        {"expect ram 0 ?B", "RAM from address 0: got DA, expected ?B"},
        {"expect lit 1 0", "lit dots from address 1: got A, expected 0"},
        {"expect lit none", "got DA000000000000000000000000000000, expected 0000"},
        {"expect level com0 1", "COM0 is at 0 of VLCD, expected 1"},
        {"expect levels seg0 3 0 1 2 3 0 1 2", "SEG0: got 30123030, expected 30123012"},
        {"expect levels seg0 3 0 1 2", "the last frame had 8 half slots, expected 4"},
        {"expect data 1", "data is z, expected 1"},
        {"expect irq 0", "irq is z, expected 0"},
        {"expect bz 1", "bz is 0, expected 1"},
        {"expect bz_n 1", "bz_n is 0, expected 1"},
        {"expect osco on", "osco is off, expected on"},
        {"expect frequency frame 64Hz", "frame runs at 62.5 Hz, expected 64 Hz"},
        {"expect frequency bz 4kHz", "bz has no whole period"},
        {"expect finding lcd-off", "the run has no finding lcd-off"},
        {"read 0 DB", "read from address 0: got DA, expected DB"},
        {"modify 0 D>1 0>2", "read from address 0: got DA, expected D0"},
        {"readbits 1", "bits read: got z, expected 1"},
        {"read 0 ????????????????????????????????1", "after the first 32: got 0, expected 1"},
        {"wait until 1ms", "1 ms has passed"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = run_text(text_of(LIT "%s\n", CASES[i][0]), "--quiet");
        assert_status(ran, 1);
        assert_contains(ran.out, "v.vec:4: at ");
        assert_contains(ran.out, CASES[i][1]);
    }
}

Test(vector_language, a_frequency_is_awaited_for_three_periods) {
    Ran ran = run_text("wait until 20ms\nexpect frequency bz 1kHz\nwait until 23ms\n", "");
    assert_contains(ran.out, "bz has no whole period");
    assert_lacks(ran.out, "has passed");
}

Test(vector_language, every_expected_finding_is_held_to) {
    static const char *const UNMET[] = {"finding lcd-off", "no finding no-bias"};
    const char *met = "expect finding no-bias\nexpect no finding glitch\nexpect finding no-bias\n";
    assert_status(run_text(text_of(LIT "%s", met), ""), 0);
    for (size_t i = 0; i < COUNT_OF(UNMET); i++) {
        Ran ran = run_text(text_of(LIT "%sexpect %s\n%s", met, UNMET[i], met), "");
        assert_status(ran, 1);
    }
}

/* `wait until` fails once its time has passed. */
Test(vector_language, a_transfer_takes_the_time_that_the_manual_gives) {
    static const struct {
        const char *text;
        int ns;
    } CASES[] = {
        {"transfer 101 000000 1111", 145000},
        {"speed 1MHz\ntransfer 100", 2000 + 500 + 3000 + 2000},
        {"speed 200kHz\nreadbits zz", 20000},
        {"speed 200kHz, 50kHz\nreadbits zz", 40000},
        {"readbits z", 20000},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        for (int early = 0; early < 2; early++) {
            const char *text = text_of("%s\nwait until %dns\n", CASES[i].text, CASES[i].ns - early);
            cr_expect_eq(run_text(text, "").status, early, "%s", text);
        }
    }
}

Test(vector_language, expectations_fail_on_a_sleeping_chip) {
    Ran ran = run_text("write 0 F\nwait slot 1\nexpect levels com0 0 0 0 0\nexpect lit 0 F\n"
                       "command LCD ON\nexpect no finding clock-stopped\n",
                       "--quiet");
    assert_status(ran, 1);
    assert_contains(ran.out, "the scan has not reached COM1");
    assert_contains(ran.out, "no frame has ended yet");
    assert_contains(ran.out, "there has not just been a steady frame");
    assert_contains(ran.out, "the run has the finding clock-stopped");
}

Test(vector_language, the_pull_up_does_not_meet_an_expected_f) {
    Ran ran = run_text("write 0 F\nread 0 F\n", "--package lqfp44 --quiet");
    assert_status(ran, 1);
    assert_contains(ran.out, "of a part with no /RD: got z, expected F");
}

Test(vector_language, how_a_file_is_saved_makes_no_difference) {
    const char *clean =
        run_text("chip tm1621\ncommand SYS EN, BIAS 1/2 3COM, 0x03\nwrite 0x1e d a\n"
                 "wait 1.5 ms\nexpect ram 30 DA\n",
                 "--json --transfers")
            .out;
    assert_contains(clean, "\"passed\": true");
    Ran untidy = run_text("\xEF\xBB\xBF"
                          "CHIP\tTM1621 \r\n\r\n  Command sys_en,bias 1/2 3com ,\t0X03, # on\r\n"
                          "WRITE\xC2\xA0"
                          "0X1E\tDA\rWait 1.5MS\r\nEXPECT RAM 30 d a",
                          "--json --transfers");
    cr_assert_str_eq(untidy.out, clean);
}

Test(vector_language, a_transfer_takes_the_documented_time) {
    json_t *report = json_output(run_text("transfer 101 000000 1111\n", "--json --tail 0s"));
    cr_assert_float_eq(json_real_value(json_object_get(report, "simulated_s")), 145e-6, 1e-12);
}

Test(vector_language, options_override_the_head) {
    const char *text = "chip cs1621b\nrc 197kHz\ncommand SYS EN\nexpect frequency frame 62.5Hz\n";
    assert_status(run_text(text, ""), 1);
    assert_status(run_text(text, "--chip ht1621 --rc 256kHz"), 0);
}

Test(vector_language, presets_act_but_are_not_counted) {
    json_t *report =
        json_output(run_text("preset SYS EN, LCD ON\nstart cs 0\nbits 101 000001 1111\n"
                             "deselect\nwrite 0 5\nwait 1 frame\nexpect lit 0 50\n",
                             "--json"));
    cr_assert(json_is_true(json_object_get(report, "passed")));
    cr_assert_eq(json_integer_at(report, "transfers"), 1);
    cr_assert_eq(json_array_size(json_object_get(report, "commands")), 0);
}

Test(vector_language, lit_dots_are_not_judged_on_a_frame_that_is_out_of_date) {
    static const char *const STALE[] = {
        "command SYS EN, LCD ON\nwrite 0 F\nexpect lit none\n",
        "command SYS EN\nwrite 0 F\nwait 1 frame\ncommand LCD ON\nexpect lit none\n",
        "command SYS EN, LCD ON\nwrite 0 F\nwait 1 frame\nwrite 0 0\nexpect lit 0 F\n",
        "command SYS EN, LCD ON\nwrite 0 F\nwait 1 frame\ncommand 0x21\nexpect lit 0 F\n",
    };
    for (size_t i = 0; i < COUNT_OF(STALE); i++) {
        Ran ran = lcd1621("run %s", scratch_file("v.vec", STALE[i]));
        assert_status(ran, 1);
        assert_contains(ran.out, "no frame has ended since the picture changed");
    }
    const char *same = "command SYS EN, LCD ON\nwrite 0 F\nwait 2Frames\nwrite 0 F\n"
                       "command TONE ON\nexpect lit 0 F\ncommand LCD OFF\nexpect lit none\n";
    assert_status(lcd1621("run %s", scratch_file("v.vec", same)), 0);
}

static double end_of_frames(const char *head, unsigned frames, const char *engine) {
    json_t *report =
        json_output(run_text(text_of("%s\ncommand SYS EN, LCD ON\nwait %u frames\n", head, frames),
                             text_of("--json --tail 0 --engine %s", engine)));
    return json_real_value(json_object_get(report, "simulated_s"));
}

Test(vector_language, the_model_alone_jumps_over_an_exact_number_of_frames) {
    static const struct {
        const char *head;
        double frame_s;
    } CASES[] = {
        {"rc 256kHz", 0.016},
        {"rc 197003Hz\npreset BIAS 1/2 3COM", 3 * 1024 / 197003.0},
        {"xtal 9999991Hz\npreset XTAL 32K, BIAS 1/3 2COM", 2 * 128 / 9999991.0},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        double walked = end_of_frames(CASES[i].head, 1100, "both");
        cr_assert_float_eq(end_of_frames(CASES[i].head, 1100, "model"), walked, 1e-13);
        cr_assert_float_eq(end_of_frames(CASES[i].head, 100000000, "model"),
                           walked + (100000000 - 1100) * CASES[i].frame_s, 1e-6);
    }
}

Test(vector_language, one_that_tests_the_ram_alone_passes_strict) {
    assert_status(run_text("write 0 F\nexpect ram 0 F\n", "--strict"), 0);
    assert_status(run_text("write 0 F\n", "--strict"), 1);
    assert_status(run_text("command SYS EN\nwrite 0 F\nexpect ram 0 F\n", "--strict"), 1);
}
