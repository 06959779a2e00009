/* `claims --capture`: the figures are those that the recorded chip was given. */
#include "instrument.h"
#include "support.h"

#include <math.h>

#define CASES "tb/cases/hdl/"
#define US LCD1621_US

static json_t *measure(const char *path, const char *options, int status) {
    Ran ran = lcd1621("claims --json --capture %s %s", path, options);
    assert_status(ran, status);
    return json_output(ran);
}

static double figure(json_t *report, const char *key) {
    json_t *value = json_object_get(json_object_get(report, "measured"), key);
    return value ? json_number_value(value) : NAN;
}

#define assert_figure(report, key, expected, error)                                                \
    cr_assert(fabs(figure(report, key) - (expected)) <= (error), "%s is %g, not %g:\n%s", key,     \
              figure(report, key), (double)(expected), json_dumps(report, JSON_INDENT(1)))

static json_t *row(json_t *report, const char *id) {
    size_t i;
    json_t *one;
    json_array_foreach(json_object_get(report, "claims"), i, one) {
        if (strcmp(json_text_at(one, "id"), id) == 0)
            return one;
    }
    cr_assert_fail("no row %s in %s", id, json_dumps(report, JSON_INDENT(1)));
    return NULL;
}

#define assert_outcome(report, id, expected)                                                       \
    cr_assert_str_eq(json_text_at(row(report, id), "outcome"), expected, "%s",                     \
                     json_dumps(row(report, id), 0))

/* ---- An analyser ---- */

Test(measure, a_bad_chip_shows_all_three_faults) {
    json_t *report = measure(CASES "bad-chip.csv", "", 1);
    assert_figure(report, "tdd_s", 1.8e-6, 1e-9);
    assert_figure(report, "tone_hz", 1000, 0.5);
    assert_outcome(report, "tdd", "outside");
    assert_outcome(report, "tone", "outside");
    assert_outcome(report, "time-base", "outside");
    cr_assert(isnan(figure(report, "irq_hz")));
    assert_outcome(measure(CASES "bad-chip.csv", "--vdd 3", 1), "tdd", "within");
}

Test(measure, a_typical_figure_gives_only_a_deviation) {
    json_t *report = measure(CASES "bad-chip.csv", "--chip tm1621", 1);
    assert_outcome(report, "tone", "no-limit");
    cr_assert_float_eq(json_real_value(json_object_get(row(report, "tone"), "deviation")), -0.75,
                       1e-3);
}

static const char *timer_and_tone(unsigned khz, const char *columns) {
    const char *vector =
        text_of("rc %ukHz\ncommand SYS EN, TONE 2K, TONE ON, F64, CLR WDT, TIMER EN, "
                "IRQ EN\nwait 30ms\ncommand TONE OFF\nwait 9ms\ncommand TONE ON\n"
                "wait 30ms\ncommand TONE OFF, F128, CLR WDT, WDT EN\nwait 10ms\n"
                "command CLR WDT\nwait 60ms\n",
                khz);
    return record_with(&(Instrument){vector, columns, .period = 2 * US});
}

Test(measure, a_sound_chip_gives_its_rc_by_tone_time_base_and_watchdog) {
    json_t *report = measure(timer_and_tone(230, "cs wr data bz irq"), "", 0);
    assert_figure(report, "tone_hz", 230000.0 / 128, 0.5);
    assert_figure(report, "irq_hz", 230000.0 / 4096, 0.01);
    assert_figure(report, "wdt_s", 8192 / 230000.0, 40e-6);
    assert_figure(report, "rc_hz", 230000, 50);
    assert_outcome(report, "watchdog", "within");
}

Test(measure, a_slow_rc_is_outside_and_one_on_the_limit_is_not) {
    assert_outcome(measure(timer_and_tone(180, "cs wr data bz irq"), "", 1), "rc", "outside");
    assert_outcome(measure(timer_and_tone(197, "cs wr data bz irq"), "", 0), "rc", "unclear");
}

Test(measure, pins_can_be_given_and_need_no_bus) {
    json_t *report = measure(timer_and_tone(256, "bz=D0 irq=D1"), "--pins bz=0", 0);
    assert_figure(report, "tone_hz", 2000, 0.5);
    assert_figure(report, "rc_hz", 256000, 100);
    assert_contains(json_text_at(row(report, "tone"), "measured"), "if it is TONE 2K");
    assert_outcome(report, "time-base", "not-shown");
}

Test(measure, a_watchdog_that_is_fed_or_has_not_had_its_time_is_not_dead) {
    const char *vector =
        "command SYS EN, F128, CLR WDT, WDT EN, IRQ EN\nwait 25ms\ncommand CLR WDT\n"
        "wait 25ms\ncommand CLR WDT\nwait 25ms\ncommand F1, CLR WDT, TIMER EN\nwait 50ms\n";
    json_t *report =
        measure(record_with(&(Instrument){vector, "cs wr data bz irq", .period = 2 * US}), "", 0);
    assert_outcome(report, "watchdog", "not-shown");
    assert_outcome(report, "time-base", "not-shown");
}

Test(measure, an_output_that_stops_by_itself_is_outside) {
    const char *vector =
        "command SYS EN, TONE 4K, TONE ON, F128, CLR WDT, TIMER EN, IRQ EN\nwait 70ms\n";
    const char *path = record_with(&(Instrument){vector, "cs wr data bz irq", .period = 2 * US});
    static const char *const STUCK[][2] = {{"$5 = 0", "BZ is silent"}, {"$6 = 1", "/IRQ is dead"}};
    for (size_t i = 0; i < COUNT_OF(STUCK); i++) {
        shell("awk -F, -v OFS=, 'NR > 12000 { %s } 1' %s >$SCRATCH/stuck.csv", STUCK[i][0], path);
        Ran ran = lcd1621("claims --capture $SCRATCH/stuck.csv");
        assert_status(ran, 1);
        assert_contains(ran.out, STUCK[i][1]);
    }
}

/* ---- A scope ---- */

Test(measure, unnamed_traces_give_the_drive) {
    json_t *report = measure(CASES "scope-com-seg.csv", "", 0);
    assert_figure(report, "frame_hz", 71, 0.3);
    assert_figure(report, "commons", 4, 0);
    assert_figure(report, "bias", 3, 0);
    assert_figure(report, "vlcd", 3.3, 0.02);
    assert_figure(report, "dc_v", 0, 0.02);
    assert_outcome(report, "waveform", "not-shown");
}

static Instrument scope_on(unsigned bias, unsigned commons, const char *columns) {
    const char *vector = text_of("rc 280kHz\nspeed 20kHz\nwait 3ms\nwrite 2 0 5 F\n"
                                 "command BIAS 1/%u %uCOM, SYS EN, LCD ON\nwait 50ms\nwrite 3 2\n"
                                 "wait 60ms\ncommand LCD OFF\nwait 30ms\n",
                                 bias, commons);
    return (Instrument){vector, columns, 10 * US, .vlcd = 4.2, .noise = 0.12, .settling = 60e-6};
}

Test(measure, every_bias_and_duty_is_told_from_one_noisy_com) {
    for (unsigned mode = 0; mode < 6; mode++) {
        unsigned bias = 2 + mode % 2, commons = 2 + mode / 2;
        Instrument scope = scope_on(bias, commons, "com1=CH1");
        json_t *report = measure(record_with(&scope), "", 0);
        assert_figure(report, "bias", bias, 0);
        assert_figure(report, "commons", commons, 0);
        assert_figure(report, "frame_hz", 280000.0 / 1024 / commons, 0.1);
        assert_figure(report, "vlcd", 4.2, 0.03);
    }
}

Test(measure, a_seg_alone_says_what_it_cannot_show) {
    Instrument blank = scope_on(3, 4, "seg2");
    json_t *report = measure(record_with(&blank), "", 0);
    assert_figure(report, "vlcd", 4.2, 0.05);
    assert_figure(report, "bias", 3, 0);
    assert_figure(report, "rc_hz", 280000, 500);
    assert_outcome(report, "commons", "not-shown");
    cr_assert(isnan(figure(report, "frame_hz")));

    Instrument dotted = scope_on(3, 4, "seg3=CH2");
    dotted.from = 60 * LCD1621_MS;
    assert_figure(measure(record_with(&dotted), "", 0), "commons", 4, 0);
}

Test(measure, dc_is_that_between_com_and_seg) {
    Instrument scope = scope_on(3, 4, "com0 seg4");
    scope.seg_offset = 0.2;
    json_t *report = measure(record_with(&scope), "", 0);
    assert_figure(report, "dc_v", -0.2, 0.02);
    assert_contains(json_text_at(row(report, "dc"), "measured"), "harm a glass");
}

Test(measure, a_sound_chip_matches_the_model_though_its_clock_wanders) {
    for (unsigned bias = 2; bias <= 3; bias++) {
        Instrument scope = scope_on(bias, 6 - bias, "cs wr data com2 seg3 seg4=CH6");
        scope.wander = 0.3;
        json_t *report = measure(record_with(&scope), "--svg $SCRATCH/both.svg", 0);
        assert_outcome(report, "waveform", "within");
        cr_assert_geq(json_integer_at(report, "frames_compared"), 7);
        assert_contains(json_text_at(row(report, "waveform"), "measured"), "is taken as SEG4");
        assert_contains(file_text(scratch_path("both.svg")), "class=\"cell\"");
        assert_lacks(file_text(scratch_path("both.svg")), "class=\"clash\"");
    }
}

Test(measure, a_stuck_dot_differs_from_the_model) {
    Instrument scope = scope_on(3, 4, "cs wr data com0 seg3");
    scope.stuck_dots = 1 << 3;
    json_t *report = measure(record_with(&scope), "--svg $SCRATCH/both.svg", 1);
    assert_contains(json_text_at(row(report, "waveform"), "measured"), "the first is SEG3");
    assert_contains(file_text(scratch_path("both.svg")), "class=\"clash\"");
}

Test(measure, another_parts_divider_shows_in_the_frame_rate) {
    Instrument scope = scope_on(3, 4, "com0");
    scope.vector = text_of("chip cs1621b\n%s", scope.vector);
    assert_outcome(measure(record_with(&scope), "--chip cms1621", 1), "frame", "outside");
    assert_figure(measure(record_with(&scope), "--chip cs1621b", 0), "rc_hz", 280000, 500);
}

Test(measure, a_com_of_eight_commons_is_no_1621) {
    shell(
        "awk 'BEGIN { print \"Time (s),CH1 (V)\"; for (i = 0; i < 1200; i++) { half = int(i / 20) "
        "%% 16;"
        "printf \"%%f,%%f\\n\", i * 50e-6, half < 2 ? 4.1 * half : 3.075 - 2.05 * (half %% 2) } }' "
        ">$SCRATCH/eight.csv");
    json_t *report = measure("$SCRATCH/eight.csv", "--chip tm1621", 1);
    assert_figure(report, "commons", 8, 0);
    assert_figure(report, "frame_hz", 62.5, 0.1);
}

/* ---- Around it ---- */

Test(measure, replay_points_here) {
    assert_contains(lcd1621("replay " CASES "bad-chip.csv").out, "Not used  BZ, IRQ\n");
    assert_contains(lcd1621("replay " CASES "scope-com-seg.csv").err, "claims --capture");
    assert_lacks(lcd1621("replay docs/examples/captures/mended.csv").out, "--capture");
}

Test(measure, wrong_usage_is_refused) {
    scratch_file("idle.csv", "Time [s],A,B\n0,1,0\n1,0,0\n");
    shell("sed '20s/,[01],/,oops,/' " CASES "bad-chip.csv >$SCRATCH/torn.csv");
    static const char *const WRONG[][2] = {
        {"--capture $SCRATCH/idle.csv", "idle.csv: no channel is a bus"},
        {"--capture " CASES "bad-chip.csv --pins com4=BZ", "\"com4=BZ\" is not PIN=X"},
        {"--capture " CASES "bad-chip.csv --pins com0=BZ", "needs a trace in volts"},
        {"--capture " CASES "bad-chip.csv --pins bz=BZ,irq=BZ", "cannot be two pins"},
        {"--capture " CASES "bad-chip.csv --pins cs=nothing", "nothing"},
        {"--capture " CASES "bad-chip.csv --svg $SCRATCH/idle.csv", "end its name in .svg"},
        {"--capture $SCRATCH/torn.csv", "torn.csv:20:"},
        {"--vdd 3", "need --capture"},
    };
    for (size_t i = 0; i < COUNT_OF(WRONG); i++) {
        Ran ran = lcd1621("claims %s", WRONG[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, WRONG[i][1]);
    }
}
