#include "support.h"

#include "bench/difference.h"
#include "bench/host.h"
#include "bench/physics.h"
#include "check/findings.h"
#include "parts/commands.h"

static Bench *bench;

static void close_bench(void) {
    bench_close(bench);
}

TestSuite(bench, .fini = close_bench);

static Host power_on(lcd1621_engine engine) {
    Board board;
    Failure failure;
    cr_assert(board_build(&board, &(BoardChoice){.engine = engine}, &failure));
    bench_close(bench);
    bench = bench_open(&board);
    return host_on(bench);
}

/* Lights D at address 0. */
static void light(lcd1621_engine engine, unsigned bias, unsigned commons) {
    Host host = power_on(engine);
    host_command(&host, (uint8_t[]){CMD_SYS_EN, CMD_LCD_ON, bias_command(bias, commons)}, 3);
    host_write(&host, 0, (uint8_t[]){0xD}, 1);
    bench_run_frames(bench, 1);
}

Test(bench, measured_rms_is_that_of_the_textbook_tables) {
    static const struct {
        unsigned bias, commons;
        double on, off;
    } CASES[] = {{2, 2, 0.791, 0.354}, {2, 3, 0.707, 0.408}, {2, 4, 0.661, 0.433},
                 {3, 2, 0.745, 0.333}, {3, 3, 0.638, 0.333}, {3, 4, 0.577, 0.333}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        light(LCD1621_ENGINE_BOTH, CASES[i].bias, CASES[i].commons);
        const Frame *frame = bench_last_frame(bench);
        cr_assert_float_eq(frame->rms[0][0], CASES[i].on, 0.0006);
        cr_assert_float_eq(frame->rms[1][0], CASES[i].off, 0.0006);
        cr_assert_eq(frame->lit[0], 0xD & ((1 << CASES[i].commons) - 1));
        cr_assert_eq(bench_totals(bench)->frames_steady, 1);
        cr_assert_eq(bench_totals(bench)->mismatches, 0);
    }
}

static const char *physics_of(const Frame *frame) {
    Mismatch mismatch = {0};
    bool holds = physics_holds(frame, lcd1621_find_part(NULL, NULL), &mismatch);
    cr_assert_eq(holds, !*mismatch.text);
    return text_of("%s", mismatch.text);
}

Test(bench, each_law_of_the_physics_check_can_fail) {
    light(LCD1621_ENGINE_BOTH, 3, 3);
    const Frame good = *bench_last_frame(bench);
    cr_assert_str_empty(physics_of(&good));
    Frame frame = good;
    frame.dc[3][31] = 0.001;
    assert_contains(physics_of(&frame), "COM3-SEG31: the DC is 0.0010");
    frame = good;
    frame.rms[2][0] = 0.6;
    assert_contains(physics_of(&frame),
                    "COM2-SEG0: the RMS is 0.6000 of VLCD, and should be 0.6383");
    frame = good;
    frame.half[0].ram[7] = 2;
    assert_contains(physics_of(&frame), "SEG7: the voltages light 0, and the RAM has 2");
}

Test(bench, a_difference_in_any_byte_of_the_state_is_named) {
    const lcd1621_state model = {0};
    for (size_t i = 0; i < sizeof model; i++) {
        lcd1621_state rtl = model;
        ((uint8_t *)&rtl)[i] = 1;
        Mismatch mismatch = {0};
        describe_difference(&mismatch, &rtl, &model, 3);
        assert_contains(mismatch.text, ": RTL ");
    }
}

Test(bench, edges_of_one_timestamp_have_a_fixed_order) {
    power_on(LCD1621_ENGINE_BOTH);
    /* /CS falls with the first rise of /WR and rises with the last, and DATA changes with each. */
    const char *bits = "101"
                       "000011"
                       "1001";
    for (size_t i = 0; bits[i]; i++) {
        lcd1621_level bit = bits[i] == '1';
        bench_set_pins(bench, (lcd1621_level[]){i == 0, LCD1621_LOW, LCD1621_HIGH, !bit});
        bench_set_pins(bench, (lcd1621_level[]){!bits[i + 1], LCD1621_HIGH, LCD1621_HIGH, bit});
    }
    cr_assert_eq(bench_state(bench)->ram[3], 9);
    cr_assert_eq(bench_totals(bench)->mismatches, 0);
}

static void count_frame(void *self, const Frame *frame) {
    *(uint64_t *)self += frame->steady;
}

static uint64_t frames_told_of_a_long_wait(Repeats repeats) {
    uint64_t told = 0;
    light(LCD1621_ENGINE_BOTH, 3, 4);
    Host host = host_on(bench);
    host_command(&host, (uint8_t[]){CMD_TIMER_EN, CMD_IRQ_EN, CMD_RATE + 3}, 3);
    bench_watch(bench, &(Watcher){&told, .frame = count_frame, .repeats = repeats});
    bench_wait(bench, 17 * LCD1621_S + 77 * LCD1621_MS);
    bench_unwatch(bench, &told);
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(bench, lit);
    cr_assert_eq(lit[0], 0xD);
    cr_assert_eq(bench_totals(bench)->mismatches, 0);
    /* 17.077 s of 16 ms, less the one with the command, and the first */
    cr_assert_eq(bench_totals(bench)->frames_steady, 1067);
    return told;
}

Test(bench, a_watcher_misses_no_frame_unless_it_says_that_it_may) {
    cr_assert_eq(frames_told_of_a_long_wait((Repeats){0}), 1066);
    cr_assert_lt(frames_told_of_a_long_wait(NO_REPEATS), 300);
}

Test(bench, a_finding_that_is_withdrawn_leaves_the_others) {
    static const RuleId THREE[] = {GLITCH, WR_CLOCK, PADDING};
    power_on(LCD1621_ENGINE_MODEL);
    for (size_t gone = 0; gone < COUNT_OF(THREE); gone++) {
        Findings *findings = findings_open(bench);
        for (size_t i = 0; i < COUNT_OF(THREE); i++)
            findings_report(findings, THREE[i], 1, "%zu", i);
        findings_withdraw(findings, THREE[gone]);
        for (size_t i = 0; i < COUNT_OF(THREE); i++) {
            const Finding *finding = findings_edit(findings, THREE[i]);
            cr_expect_str_eq(finding ? finding->message : "", i == gone ? "" : text_of("%zu", i));
        }
        cr_expect(findings_at(findings, 1) && !findings_at(findings, 2));
        findings_close(findings);
    }
}

Test(bench, findings_count_repeats_and_sort_worst_first) {
    power_on(LCD1621_ENGINE_MODEL);
    Findings *findings = findings_open(bench);
    findings_report(findings, PADDING, 1, "note");
    findings_report(findings, WR_CLOCK, 2, "first");
    findings_report(findings, WR_CLOCK_TYPICAL, 3, "second");
    findings_report(findings, GLITCH, 4, "early");
    cr_assert_eq(findings_at(findings, 0)->rule, &RULES[GLITCH]);
    cr_assert_str_eq(findings_at(findings, 1)->message, "first");
    cr_assert_eq(findings_at(findings, 1)->count, 2);
    cr_assert_eq(findings_at(findings, 2)->rule, &RULES[PADDING]);
    cr_assert_null(findings_at(findings, 3));
    findings_close(findings);
}
