#include "support.h"

#include "lcd1621/types.h"

#define FIGURE "vectors/lcd/published-figure.vec"
#define TEN_SIGNS "\u2103\u2103\u2103\u2103\u2103\u2103\u2103\u2103\u2103\u2103"

Test(cli, version_and_help) {
    cr_assert_str_eq(lcd1621("--version").out, "lcd1621 " LCD1621_VERSION "\n");
    static const char *const NAMES[] = {"run",    "replay", "firmware", "random",
                                        "claims", "chips",  "view",     "monitor"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        assert_contains(lcd1621("--help").out, text_of("\n  %s ", NAMES[i]));
        Ran help = lcd1621("%s --help", NAMES[i]);
        assert_status(help, 0);
        assert_contains(strstr(help.out, "Examples:"), text_of("lcd1621 %s", NAMES[i]));
    }
}

Test(cli, wrong_usage_exits_2_with_the_cause) {
    static const char *const CASES[][2] = {
        {"", "Usage:"},
        {"walk", "there is no command 'walk'; the first word is one of run, replay, "},
        {"run", "run needs FILE..."},
        {"run absent.vec", "absent.vec: "},
        {"run vectors", "vectors: "},
        {"run " FIGURE " --jso", "there is no option --jso"},
        {"run " FIGURE " -x", "there is no option -x"},
        {"run " FIGURE " --json=1", "--json takes no value"},
        {"run " FIGURE " --tail", "--tail needs a value"},
        {"run " FIGURE " --wave --json", "--wave needs a value"},
        {"run " FIGURE " --tail 5", "--tail: '5' is not a time"},
        {"run " FIGURE " --engine silicon", "there is no engine 'silicon'"},
        {"run " FIGURE " --vdd 3 --vlcd 4", "must not exceed VDD"},
        {"run " FIGURE " " FIGURE " --wave x.vcd", "of one run only"},
        {"run " FIGURE " Makefile", "Makefile:"},
        {"claims all", "'all' is one argument too many"},
        {"random --seed 5-2", "neither a seed"},
        {"random --count 0", "--count is from 1"},
        {"random --seed 1-2 --save x.vec", "one seed only"},
        {"random --strict", "no --strict"},
        {"random --chip bm1621 --package lqfp44", "bm1621 is modelled in the package die"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = lcd1621("%s", CASES[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, CASES[i][1]);
        cr_assert_str_empty(ran.out, "%s", CASES[i][0]);
    }
}

Test(cli, json_has_the_fixed_fields) {
    const char *path = scratch_file("v.vec", "command RC 256K, 0x2B, SYS EN, LCD ON\nwrite 30 7C\n"
                                             "read 30 7C\nmodify 31 C>1\ntransfer 111\n");
    json_t *report = json_output(lcd1621("run %s --chip=HT1621 --tail 160ms --json", path));
    cr_assert_str_eq(json_text_at(report, "chip"), "ht1621");
    cr_assert_str_eq(json_text_at(report, "ram"), "00000000000000000000000000000071");
    cr_assert_str_eq(json_text_at(report, "reads"), "7CC");
    json_t *commands = json_pack("[ssss]", "18", "2B", "01", "03");
    cr_assert(json_equal(json_object_get(report, "commands"), commands));
    json_decref(commands);
    cr_assert_eq(json_integer_at(report, "transfers"), 5);
    cr_assert_eq(json_integer_at(report, "frames_checked"), 10);
    cr_assert_eq(json_integer_at(report, "frames_steady"), 9);
    cr_assert_eq(json_integer_at(report, "mismatches"), 0);
    json_t *finding = finding_in(report, "unknown-mode");
    cr_assert_eq(json_integer_at(finding, "count"), 1);
    cr_assert_gt(json_real_value(json_object_get(finding, "first_s")), 0);
}

Test(cli, one_engine_compares_no_frames) {
    static const char *const ENGINES[] = {"rtl", "model"};
    for (size_t i = 0; i < COUNT_OF(ENGINES); i++) {
        Ran ran = lcd1621("run " FIGURE " --json --engine %s", ENGINES[i]);
        assert_status(ran, 0);
        cr_assert_eq(json_integer_at(json_output(ran), "frames_checked"), 0);
        cr_assert_gt(json_integer_at(json_output(ran), "frames_steady"), 0);
        assert_lacks(lcd1621("run " FIGURE " --engine %s", ENGINES[i]).out, "compared");
    }
}

Test(cli, strict_fails_on_a_warning) {
    const char *path = scratch_file("v.vec", "transfer 111 0000\n");
    Ran lenient = lcd1621("run %s", path);
    assert_status(lenient, 0);
    assert_contains(lenient.out, "0 mismatches; 1 finding would fail --strict\n");
    assert_lacks(lcd1621("run " FIGURE).out, "would fail");
    assert_status(lcd1621("run %s --strict", path), 1);
    assert_status(lcd1621("run " FIGURE " --strict"), 0);
}

Test(cli, transfers_are_listed) {
    const char *path = scratch_file(
        "v.vec", "start cs 0\nbits 11\ndeselect\ncommand LCD ON, 0xFF\nwrite 4 DA\nread 4 ??\n"
                 "modify 4 D>3\ntransfer 101 000001 1000 01\ntransfer 011 11\ntransfer 10\n"
                 "select\ndeselect\nselect\nbits 110 01\n");
    static const char *const LINES[] = {
        "under way at the start: 2 bits skipped",
        "command LCD ON (03), unknown (FF)",
        "write 4: D A",
        "read 4: D A",
        "modify 4: read D, wrote 3",
        "write 1: 1, then 2 bits (01) dropped",
        "unknown mode 011: 2 more bits ignored",
        "2 bits (10) dropped",
        "no bits",
        "read, then 2 bits (01) so far",
    };
    json_t *list =
        json_object_get(json_output(lcd1621("run %s --transfers --json", path)), "transfer_list");
    const char *text = lcd1621("run %s --transfers", path).out;
    cr_assert_eq(json_array_size(list), COUNT_OF(LINES));
    for (size_t i = 0; i < COUNT_OF(LINES); i++) {
        cr_assert_str_eq(json_text_at(json_array_get(list, i), "text"), LINES[i]);
        assert_contains(text, text_of(" s  %s\n", LINES[i]));
    }
}

Test(cli, many_files_give_one_verdict_and_one_object) {
    const char *bad = scratch_file("bad.vec", "expect ram 0 1\n");
    Ran ran = lcd1621("run " FIGURE " %s " FIGURE, bad);
    assert_status(ran, 1);
    assert_contains(ran.out, "\n2 passed, 1 failed\n");
    json_t *report = json_output(lcd1621("run " FIGURE " %s --json", bad));
    cr_assert_eq(json_array_size(json_object_get(report, "runs")), 2);
    cr_assert(json_is_false(json_object_get(report, "passed")));
}

Test(cli, many_files_each_get_their_timeline) {
    Ran ran = lcd1621("run " FIGURE " " FIGURE " --timeline --glass datasheet-digit | grep -c "
                      "' s  \"2\"'");
    cr_assert_str_eq(ran.out, "2\n");
}

Test(cli, standard_input_is_a_file_too) {
    assert_status(shell("cat " FIGURE " | \"$LCD1621\" run " FIGURE " -"), 0);
}

Test(cli, an_odd_file_name_stays_text) {
    const char *path = scratch_file("-\"\\\xFF\x1B.vec", "expect ram 0 1\n");
    json_t *report = json_output(lcd1621("run --json -- '%s'", path));
    assert_contains(json_text_at(report, "input"), "-\"\\\xEF\xBF\xBD\x1B.vec");
    assert_lacks(lcd1621("run '%s'", path).out, "\x1B");
}

/* A script that decodes standard error must not trip over it. */
Test(cli, a_quoted_word_is_whole_characters) {
    scratch_file("v.vec", "chip x" TEN_SIGNS TEN_SIGNS TEN_SIGNS "\n");
    assert_contains(lcd1621("run \"$SCRATCH/v.vec\"").err, "\u2103\u2103?"
                                                           "?'; the nearest is");
    scratch_file("v.vec", "chip \xC2\x9B"
                          "2J\n");
    assert_contains(lcd1621("run \"$SCRATCH/v.vec\"").err, "no chip '??2J'");
}

Test(cli, chips_lists_every_part) {
    json_t *chips = json_object_get(json_output(lcd1621("chips --json")), "chips");
    cr_assert_eq(json_array_size(chips), 13);
    cr_assert_eq(json_integer_at(json_array_get(chips, 7), "segs"), 19);
    assert_contains(lcd1621("chips").out, "cs1621b   lqfp44     32      83.3 Hz");
}

Test(cli, a_report_that_cannot_be_written_is_an_error) {
    static const char *const CASES[][2] = {
        {"run " FIGURE " >/dev/full", "No space left on device"},
        {"random --count 1 --seed 1-1000000000000 >/dev/full", "No space left on device"},
        {"random --count 1 >&-", "Bad file descriptor"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = lcd1621("%s", CASES[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, text_of("cannot write to standard output: %s", CASES[i][1]));
    }
}

Test(cli, a_closed_pipe_ends_every_command_quietly) {
    static const char *const COMMANDS[] = {"claims", "random --transfers --count 5000",
                                           "random --count 1 --seed 1-1000000000000"};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        cr_assert_str_eq(shell("{ \"$LCD1621\" %s; echo $? >&2; } | true", COMMANDS[i]).err,
                         "141\n");
}

Test(cli, a_terminal_gets_a_progress_bar) {
    scratch_file("long.vec", "command SYS EN\nwait 100h\n");
    Ran ran = shell("cd \"$SCRATCH\"; : >screen; "
                    "script -qfc 'echo $$ >pid; exec \"$LCD1621\" run long.vec --no-recurrence' "
                    "screen >/dev/null & "
                    "for try in $(seq 600); do grep -q %% screen && break; sleep 0.05; done; "
                    "kill $(cat pid); wait; cat screen");
    assert_contains(ran.out, "]  0 %  ");
    assert_contains(ran.out, " of 360000 s");
}
