#include "recording.h"

/* A replay adds to some messages the option of its own that bears on them. */
static void cut_advice(json_t *report) {
    json_t *findings = json_object_get(report, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        json_t *finding = json_array_get(findings, i);
        const char *message = json_text_at(finding, "message"), *advice = strstr(message, "; if ");
        if (strcmp(json_text_at(finding, "rule"), "preset") == 0)
            advice = message; /* a vector states what a replay has to judge */
        if (strstr(message, " (if it came before"))
            advice = strstr(message, " (if it came before");
        if (advice)
            json_object_set_new(finding, "message",
                                json_stringn(message, (size_t)(advice - message)));
    }
}

static void assert_same(json_t *report, json_t *other, const char *what) {
    cut_advice(report);
    cut_advice(other);
    static const char *const KEYS[] = {"chip",       "ram",       "commands",
                                       "reads",      "transfers", "frames_checked",
                                       "mismatches", "findings"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        cr_expect(json_equal(json_object_get(report, KEYS[i]), json_object_get(other, KEYS[i])),
                  "%s of %s", KEYS[i], what);
}

static json_t *real_capture(const char *name, const char *options) {
    return json_output(lcd1621("replay '%s' --json %s", shared_capture(name), options));
}

Test(replay, the_real_power_on) {
    json_t *report = real_capture("jjrc_power_on.csv", "--pins cs=2,wr=1,data=0 --tail 100ms");
    json_t *commands = json_pack("[ssssss]", "18", "29", "00", "05", "01", "03");
    cr_assert(json_equal(json_object_get(report, "commands"), commands));
    json_decref(commands);
    cr_assert_str_eq(json_text_at(report, "ram"), "FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF");
    cr_assert_eq(json_integer_at(report, "transfers"), 70);
    cr_assert_geq(json_integer_at(report, "frames_checked"), 5);
    cr_assert_eq(json_integer_at(report, "mismatches"), 0);
    cr_assert_str_eq(troubles_in(report), "cs-high");
    cr_assert(finding_in(report, "cs-never-high"));
}

Test(replay, the_real_runtime) {
    json_t *report = real_capture("jjrc_runtime.csv", "");
    cr_assert_str_eq(json_text_at(report, "ram"), "000000000007FF811BFAF4BF7F9FEF71");
    cr_assert_eq(json_integer_at(report, "transfers"), 640);
    cr_assert_eq(json_array_size(json_object_get(report, "commands")), 0);
    cr_assert_str_empty(troubles_in(report));
}

Test(replay, the_real_capture_is_the_same_in_every_format) {
    static const char *const FILES[] = {"saleae1.csv", "saleae1_hex.csv", "dsview.csv",
                                        "sigrok.csv", "sigrok.vcd"};
    json_t *first = real_capture("formats/sigrok.sr", "--chip ht1621");
    cr_assert_str_eq(troubles_in(first), "wr-clock wr-pulse");
    for (size_t i = 0; i < COUNT_OF(FILES); i++)
        assert_same(real_capture(text_of("formats/%s", FILES[i]), "--chip ht1621"), first,
                    FILES[i]);
}

Test(replay, presets_are_supplied_and_can_be_overridden) {
    record(WRITE_DA, 3);
    json_t *report = replayed("in.csv");
    cr_assert_eq(json_integer_at(report, "transfers"), 1);
    cr_assert_gt(json_integer_at(report, "frames_checked"), 0);
    report = replayed("in.csv --preset none");
    cr_assert_eq(json_integer_at(report, "frames_checked"), 0);
    cr_assert_str_eq(troubles_in(report), "clock-stopped lcd-off");
    report = replayed("in.csv --preset 'sys en, LCD ON, BIAS 1/2 3COM'");
    cr_assert_str_eq(troubles_in(report), "unscanned-common");
    assert_refused("in.csv --preset 'LCD UP'", "LCD UP");
}

Test(replay, compares_the_chips_answers_with_the_models) {
    record(HEALTHY "[110 000100 hlhh lhll]", 4);
    json_t *report = replayed("in.csv"), *capture = json_object_get(report, "capture");
    cr_assert_str_eq(json_text_at(report, "reads"), "DA");
    cr_assert_eq(json_integer_at(capture, "read_bits_compared"), 8);
    cr_assert_eq(json_integer_at(capture, "read_bits_differing"), 1);
    assert_contains(lcd1621("replay \"$SCRATCH/in.csv\"").out, "7 of the 8 bits");
}

Test(replay, says_when_the_sampling_was_too_slow) {
    record(HEALTHY, 3);
    prepare(
        "for us in 1 4 7; do awk -F, -v us=$us 'NR==1{print \"; Samplerate: \" 1e6/us \" Hz\"} "
        "NR>1{for(;n*us<$1*1e6;n++)print row; row=$2\",\"$3\",\"$4} END{print row}' in.csv >$us; "
        "done");
    cr_assert_not(finding_in(replayed("1"), "slow-sampling"));
    cr_assert(finding_in(replayed("4"), "slow-sampling"));
    cr_assert(strstr(troubles_in(replayed("7 --pins cs=2,wr=1,data=0")), "slow-sampling"));
    prepare("awk 'NR==1{print \"Time [us],a,b,c\"} NR>1{print 7*NR\",\"$0}' 7 >unstated");
    assert_contains(troubles_in(replayed("unstated --pins cs=2,wr=1,data=0")), "slow-sampling");
}

Test(replay, a_scripts_grid_does_not_excuse_a_fast_bus) {
    record(HEALTHY, 3);
    prepare("awk -F, -v OFS=, 'NR>1{$1=sprintf(\"%.9f\",$1/10)}1' in.csv >fast");
    assert_contains(troubles_in(replayed("fast")), "wr-clock");
    assert_lacks(troubles_in(replayed("fast")), "glitch");
}

Test(replay, works_out_a_rate_whose_period_was_rounded) {
    record(HEALTHY, 3);
    prepare("awk -F, -v OFS=, 'NR>1{$1=sprintf(\"%.9f\",int($1*1.013*24e6)/24e6)}1' in.csv >24");
    json_t *capture = json_object_get(replayed("24"), "capture");
    cr_assert_float_eq(json_real_value(json_object_get(capture, "sample_hz")), 24e6, 1e3);
}

Test(replay, a_saved_vector_gives_the_same_report) {
    static const char *const SCRIPTS[] = {
        "_10]" LCD_ON WRITE_DA "[110 000100 hlhl][101 00g0]",
        WRITE_DA,
    };
    for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++) {
        record(SCRIPTS[i], 4);
        json_t *report = replayed("in.csv --chip ht1621 --vdd 3.3 --rc 197kHz --save out.vec");
        Ran ran = lcd1621("run \"$SCRATCH/out.vec\" --json");
        assert_status(ran, 0);
        assert_same(json_output(ran), report, SCRIPTS[i]);
    }
    assert_status(
        shell("sed '0,/pin data 0/s//pin data 1/' \"$SCRATCH/out.vec\" | \"$LCD1621\" run -"), 1);
}

Test(replay, saving_loses_nothing) {
    record(HEALTHY, 3);
    scratch_file("old.vec", "wait 1ms\n");
    prepare("sed '$s/^/x/' in.csv >bad");
    assert_refused("bad --save old.vec", "is not a time");
    cr_assert_str_eq(file_text(scratch_path("old.vec")), "wait 1ms\n");
    assert_refused("in.csv --save ./in.csv", "would replace this input");
    assert_refused("in.csv --save a.vcd --wave a.vcd", "and --save name this file");
    assert_refused("in.csv --save ./a.out --svg a.out", "and --save name this file");
    assert_refused("in.csv --save other.csv", "not a capture");
    assert_refused("in.csv --save -", "needs a file");
    assert_healthy(replayed("in.csv"), "the input");
}

Test(replay, temporary_files_go_under_tmpdir) {
    record(HEALTHY, 3);
    prepare("gzip <in.csv >in.gz");
    static const char *const RUNS[] = {"cat in.csv | \"$LCD1621\" replay -",
                                       "\"$LCD1621\" replay in.gz"};
    for (size_t i = 0; i < COUNT_OF(RUNS); i++) {
        Ran ran = shell("cd \"$SCRATCH\" && export TMPDIR=. && trap '' XFSZ && ulimit -f 1 && %s",
                        RUNS[i]);
        assert_status(ran, 2);
        assert_contains(ran.err, "a temporary file in .: ");
    }
}

Test(replay, the_model_jumps_over_days_that_the_rtl_refuses) {
    record(START "." WRITE_DA, 3);
    prepare("awk -F, -v OFS=, 'NR>1&&$1>0.001{$1=259200 substr($1,2)}1' in.csv >days");
    assert_refused("days", "--engine model");
    assert_refused("in.csv --tail 100000s", "limit of 24 hours");
    json_t *report = replayed("days --engine model");
    assert_healthy(report, "three days");
    cr_assert_float_eq(json_real_value(json_object_get(report, "simulated_s")), 259200, 0.1);
}

Test(replay, a_capture_longer_than_any_buffer_is_whole) {
    record(HEALTHY, 3);
    prepare(
        "awk -F, -v OFS=, 'NR==1{print;next} {t[NR]=$1; r[NR]=$2 OFS $3 OFS $4} END{for(k=0;k<600;"
        "k++)for(i=2;i<=NR;i++)printf \"%.9f,%s\\n\",t[i]+k/1000,r[i]}' in.csv >long");
    json_t *report = replayed("long");
    cr_assert_eq(json_integer_at(report, "transfers"), 2400);
    cr_assert_eq(json_array_size(json_object_get(report, "commands")), 1800);
    cr_assert_str_empty(troubles_in(report));
}
