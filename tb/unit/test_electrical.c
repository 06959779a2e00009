/* The electrical layer, against figures worked out by hand from the datasheets' tables. */
#include "instrument.h"
#include "lcd1621.h"
#include "wave_support.h"

#define LIT "command SYS EN, LCD ON, BIAS 1/3 4COM\nwrite 0 5 A\n"
#define IDLE "pin data z\n"

static json_t *report_of(const char *vector, const char *options) {
    return json_output(play_in_scratch(vector, text_of("--json %s", options)));
}

static double power_of(json_t *report, const char *key) {
    return json_number_value(json_object_get(json_object_get(report, "power"), key));
}

static void assert_power(const char *vector, const char *options, const char *key,
                         double expected) {
    double got = power_of(report_of(vector, options), key);
    cr_assert_float_eq(got, expected, 0.002 * expected, "%s %s: %g, not %g", options, key, got,
                       expected);
}

/* "" if there is no such finding. */
static const char *severity_of(json_t *report, const char *rule) {
    return finding_in(report, rule) ? json_text_at(finding_in(report, rule), "severity") : "";
}

#define assert_severity(vector, options, rule, expected)                                           \
    cr_assert_str_eq(severity_of(report_of(vector, options), rule), expected, "%s", options)

static const char *message_of(const char *vector, const char *options, const char *rule) {
    return json_text_at(finding_in(report_of(vector, options), rule), "message");
}

/* ---- Current ---- */

Test(electrical, the_current_follows_part_supply_and_source) {
    assert_power(LIT IDLE, "", "final_ua", 220);
    assert_power(LIT IDLE, "--vdd 3", "final_ua", 170);
    assert_power(LIT IDLE, "--chip tm1621", "final_max_ua", 600);
    assert_power(LIT IDLE, "--chip tm1621 --vdd 4", "final_ua", 225);
    assert_power("command XTAL 32K, SYS EN\n" IDLE, "", "final_ua", 100);
    assert_power("command EXT 256K, SYS DIS\n" IDLE, "--chip ht1621", "final_ua", 200);
    assert_power(LIT "command SYS DIS\n" IDLE, "", "final_ua", 0.3);
    assert_power(LIT "command SYS DIS\npin data 0\n", "", "final_ua", 0.3 + 5 / 0.038);
    assert_power(LIT "pin data 1\n", "--host-vdd 3.3", "final_ua", 220 + 3 * 1.7 / 0.038);
}

Test(electrical, the_average_and_a_batterys_life_weigh_each_state) {
    const char *vector = "command SYS EN\n" IDLE "wait 10s\ncommand SYS DIS\n" IDLE "wait 90s\n";
    json_t *report =
        report_of(vector, "--engine model --tail 0 --chip tm1621 --vdd 3 --battery CR2032");
    double average = 0.1 * 150 + 0.9 * 0.1;
    cr_assert_float_eq(power_of(report, "average_ua"), average, 0.01);
    cr_assert_float_eq(power_of(report, "average_max_ua"), 0.1 * 300 + 0.9 * 5, 0.01);
    json_t *battery = json_object_get(json_object_get(report, "power"), "battery");
    cr_assert_float_eq(json_real_value(json_object_get(battery, "hours")), 225000 / average, 10);
    assert_contains(
        play_passing(vector, "--engine model --chip tm1621 --vdd 3 --battery 0.225Ah").out,
        "225 mAh lasts 1.7 years");
}

Test(electrical, vectors_the_waveform_and_the_library_have_the_current) {
    const char *vector =
        "vr 15k\nwait 1ms\ncommand SYS EN\n" IDLE "wait 1ms\nexpect current 220uA\n"
        "expect current average below 0.2mA\nexpect vlcd 4V\n";
    play_passing(vector, "--wave w.vcd");
    const char *values = wave_values("w.vcd", "supply_ua");
    cr_assert_eq(strncmp(values, "0.3|", 4), 0, "%s", values);
    cr_assert_str_eq(strrchr(values, '|'), "|220");
    Ran unmet = play_in_scratch("command SYS EN\n" IDLE "expect current below 1uA\n", "");
    assert_status(unmet, 1);
    assert_contains(unmet.out, "the supply current is 220 uA, expected below 1 uA");

    lcd1621_chip *chip = lcd1621_open_with((const char *[]){"--vr", "15k", NULL}, NULL);
    lcd1621_wait(chip, LCD1621_MS);
    lcd1621_set_pin(chip, LCD1621_WR, LCD1621_LOW);
    lcd1621_wait(chip, LCD1621_MS);
    lcd1621_power power = lcd1621_get_power(chip);
    cr_assert_float_eq(power.vlcd, 4, 1e-9);
    cr_assert_float_eq(power.now_ua, 0.3 + 5 / 0.038, 1e-6);
    cr_assert_float_eq(power.average_ua, 0.3 + 2.5 / 0.038, 1e-6);
    lcd1621_close(chip);
}

Test(electrical, a_pin_that_ends_low_stays_low_unless_a_transfer_was_cut_off) {
    assert_severity("command SYS DIS\npin data 0\nwait 1us\n", "", "pin-held-low", "note");
    assert_severity("command SYS DIS\n" IDLE "select\nbits 10\n", "", "pin-held-low", "");
    assert_severity("command SYS DIS\n" IDLE "select\nwait 1ms\n", "", "pin-held-low", "note");
}

Test(electrical, a_pin_held_low_in_sleep_is_found) {
    const char *left_low = LIT "command SYS DIS\npin data 0\n";
    assert_severity(left_low, "", "pin-held-low", "note");
    assert_severity(left_low, "--battery AA", "pin-held-low", "warning");
    assert_contains(message_of(left_low, "", "pin-held-low"), "DATA is held low");
    assert_contains(message_of(left_low, "", "pin-held-low"), "439 times");
    assert_severity("command SYS DIS\npin data 0\nwait 1s\n" LIT, "", "pin-held-low", "note");
    assert_severity("command SYS DIS\npin data 0\nwait 5ms\n" LIT, "", "pin-held-low", "");
    assert_severity(LIT "command SYS DIS\n" IDLE "wait 1s\n", "", "pin-held-low", "");
    assert_severity(LIT "pin data 0\nwait 1s\n", "", "pin-held-low", "");
}

Test(electrical, a_driven_osci_keeps_the_chip_awake) {
    const char *on_xtal = "command XTAL 32K, SYS EN, SYS DIS\n" IDLE;
    assert_severity("command EXT 256K, SYS DIS\n", "", "cannot-sleep", "note");
    assert_severity("command EXT 256K, RC 256K, SYS DIS\n", "", "cannot-sleep", "");
    assert_severity(on_xtal, "", "cannot-sleep", "");
    assert_severity(on_xtal, "--osci signal --battery AA", "cannot-sleep", "warning");
    assert_power(on_xtal, "--osci signal", "final_ua", 100);
}

/* ---- Levels ---- */

Test(electrical, a_hosts_level_is_held_to_vih_and_the_rating) {
    assert_severity(LIT, "--host-vdd 3.3 --chip cms1621", "input-level", "note");
    assert_severity(LIT, "--host-vdd 3.3 --chip tm1621", "input-level", "warning");
    assert_severity(LIT, "--host-vdd 4 --chip tm1621", "input-level", "note");
    assert_severity(LIT, "--host-vdd 5 --vdd 3.3", "input-level", "error");
    assert_severity(LIT, "--host-vdd 3.3 --vdd 3.3 --chip tm1621", "input-level", "");
    assert_severity(LIT, "--host-vdd 3.3 --vdd 3", "input-level", "");
}

Test(electrical, a_scopes_levels_count_once_vdd_is_given) {
    const char *path = record_with(
        &(Instrument){"wait 20us\n" LIT, "cs wr data", LCD1621_US, .vlcd = 3.3, .noise = 0.1});
    static const char *const CASES[][2] = {{"", "note"}, {"--vdd 5", "warning"}, {"--vdd 3.3", ""}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran =
            lcd1621("replay %s --json --chip ht1621 %s --save $SCRATCH/v.vec", path, CASES[i][0]);
        cr_assert_str_eq(severity_of(json_output(ran), "input-level"), CASES[i][1]);
        assert_status(lcd1621("run $SCRATCH/v.vec"), 0);
    }
}

Test(electrical, an_rc_outside_the_range_is_a_note) {
    assert_severity(LIT, "--rc 196999Hz", "rc-range", "note");
    assert_severity(LIT, "--rc 197kHz", "rc-range", "");
    assert_severity(LIT, "--rc 315kHz", "rc-range", "");
    assert_severity(LIT, "--rc 315001Hz", "rc-range", "note");
    assert_severity(LIT, "--rc 196kHz --chip ht1621", "rc-range", "");
    assert_severity(LIT, "--rc 1MHz --chip tm1621", "rc-range", "note");
}

/* ---- The glass ---- */

Test(electrical, a_glass_that_is_made_for_vdd_needs_no_vr) {
    assert_contains(message_of(LIT, "--vlcd 3 --glass-volts 5", "faint-glass"), "Tie VLCD to VDD");
}

Test(electrical, a_vr_sets_vlcd_through_the_ladder_of_the_bias_in_use) {
    assert_power(LIT, "--vr 15k", "vlcd", 4);
    assert_power(LIT, "--vr 0", "vlcd", 5);
    assert_power(LIT, "--vr 27k5 --chip cs1621b", "vlcd", 4);
    assert_power(LIT, "--vr '20 kOhm' --chip cms1621c", "vlcd", 4.296);
    assert_power("vlcd 3\n" LIT "command BIAS 1/2 4COM\n", "--vr 20000 --chip cms1621c", "vlcd",
                 4.02);
    play_passing(LIT "wait 20ms\ncommand BIAS 1/2 4COM\n", "--vr 20k --chip cms1621c --wave w.vcd");
    assert_contains(wave_values("w.vcd", "com0_v"), "|4.296|");
    assert_contains(wave_values("w.vcd", "com0_v"), "|4.02|");
}

Test(electrical, the_advised_resistor_cures_the_contrast) {
    assert_contains(message_of(LIT, "--glass-volts 3.3", "ghosting"), "A VR of 30 kOhm");
    assert_contains(message_of(LIT, "--glass-volts 4.5 --vr 47k", "faint-glass"), "6.8 kOhm");
    assert_contains(message_of(LIT, "--glass-volts 5 --vdd 3", "faint-glass"), "No VR helps");
    play_passing(LIT, "--strict --glass-volts 3.3 --vr 30k");
    play_passing(LIT, "--strict --glass-volts 4.5 --vr 6k8");
    play_passing(LIT "command BIAS 1/2 2COM\nwrite 0 1 2\n", "--strict --glass-volts 3 --vdd 3.3");
}

Test(electrical, a_vlcd_that_lights_no_glass_needs_no_option) {
    assert_severity(LIT, "--vlcd 1", "faint-glass", "warning");
    assert_severity(LIT, "--vr 1M", "faint-glass", "warning");
    assert_severity(LIT, "--vdd 2.4", "faint-glass", "");
    assert_severity("write 0 0\n", "--vlcd 1", "faint-glass", "");
}

Test(electrical, the_picture_is_shaded_by_rms) {
    play_passing(LIT, "--glass-volts 5 --svg right.svg");
    assert_contains(file_text(scratch_path("right.svg")), ".lit{fill:#18210f;opacity:0.95");
    assert_contains(file_text(scratch_path("right.svg")), ".unlit{fill:#18210f;opacity:0.05");
    play_passing(LIT, "--glass-volts 3 --svg ghost.svg");
    assert_contains(file_text(scratch_path("ghost.svg")), ".unlit{fill:#18210f;opacity:0.93");
    play_passing(LIT, "--svg plain.svg");
    assert_lacks(file_text(scratch_path("plain.svg")), "assumption");
}

/* ---- A failed reset ---- */

static const char *left_to_chance(const char *vector, const char *options) {
    json_t *reset = json_object_get(report_of(vector, options), "failed_reset");
    return keep(json_dumps(json_object_get(reset, "left_to_chance"), JSON_COMPACT));
}

#define CLEAR "write 0 00000000000000000000000000000000\n"
#define THOROUGH "command NORMAL, RC 256K, TONE OFF, IRQ DIS\n" CLEAR LIT

Test(electrical, a_failed_reset_shows_what_is_left_to_chance) {
    cr_assert_str_eq(left_to_chance(LIT, "--failed-reset 1"),
                     "[\"source\",\"test\",\"tone\",\"pitch\",\"timer\",\"irq\",\"rate\",\"ram\"]");
    cr_assert_str_eq(left_to_chance(CLEAR LIT, "--failed-reset 1 --chip bm1621"), "[\"test\"]");
    assert_contains(left_to_chance("command SYS DIS, RC 256K\n", "--failed-reset 1"), "\"lcd\"");
    assert_lacks(left_to_chance("command RC 256K, SYS DIS\n", "--failed-reset 1"), "\"lcd\"");
    assert_severity(LIT, "--failed-reset 1", "left-to-chance", "warning");
}

Test(electrical, a_thorough_start_up_survives_every_seed) {
    const char *last_ram = "";
    for (unsigned seed = 0; seed < 8; seed++) {
        const char *option = text_of("--strict --failed-reset %u", seed);
        play_passing(THOROUGH "wait 2 frames\nexpect lit 0 5 A 0\nexpect bz 0\nexpect irq z\n",
                     option);
        const char *ram = json_text_at(report_of("wait 1ms\n", option), "ram");
        cr_assert_str_neq(ram, last_ram);
        cr_assert_str_eq(ram, json_text_at(report_of("wait 1ms\n", option), "ram"));
        last_ram = ram;
    }
}

Test(electrical, nonsense_is_refused_with_its_cause) {
    static const char *const WRONG[][2] = {
        {"--vr -15k", "cannot be negative"},
        {"--vr 15x", "not a resistance"},
        {"--vr 4,7k", "no comma"},
        {"--vr 15k --vlcd 3", "not both"},
        {"--host-vdd 330", "from 0.5 V to 24 V"},
        {"--glass-volts 0", "above zero"},
        {"--battery -1", "CR2032"},
        {"--failed-reset x", "not a number"},
        {"--osci signal --chip bm1621", "no OSCI"},
    };
    for (size_t i = 0; i < COUNT_OF(WRONG); i++) {
        Ran ran = play_in_scratch(LIT, WRONG[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, WRONG[i][1]);
    }
}
