/* The files of tb/cases/captures, and the choice of pins for those of tb/cases/diagnosis. */
#include "recording.h"

static const char *in_cases(const char *arguments) {
    return text_of("\"$OLDPWD\"/tb/cases/%s", arguments);
}

static json_t *replayed_case(const char *arguments) {
    return replayed(in_cases(text_of("captures/%s", arguments)));
}

static void expect_ram(json_t *report, const char *start, const char *what) {
    cr_expect_str_eq(json_text_at(report, "ram"),
                     text_of("%s%0*d", start, 32 - (int)strlen(start), 0), "%s", what);
}

Test(capture_cases, these_give_what_the_clean_file_does) {
    static const char *const CASES[] = {"clean.csv",
                                        "triggered-on-cs.csv",
                                        "supply-column.csv",
                                        "row-numbers.csv",
                                        "remarks.csv",
                                        "float-levels.csv",
                                        "one-quoted-cell.csv",
                                        "packed-column.csv",
                                        "chinese-units.csv",
                                        "vivado-ila.csv --sample-rate 1MHz",
                                        "shared-bus.csv.gz",
                                        "inverted-cs.csv --invert cs",
                                        "ringing.csv --deglitch 100ns"};
    json_t *commands = json_pack("[ssss]", "29", "18", "01", "03");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        json_t *report = replayed_case(text_of("%s --engine model", CASES[i]));
        cr_expect(json_equal(json_object_get(report, "commands"), commands), "%s", CASES[i]);
        expect_ram(report, "8BCCBDF5D7", CASES[i]);
        cr_expect_str_empty(troubles_in(report), "%s: %s", CASES[i], troubles_in(report));
    }
    json_decref(commands);
    cr_assert_float_eq(capture_figure(replayed_case("chinese-units.csv"), "length_s"), 1.62e-3,
                       1e-12);
}

Test(capture_cases, these_give_their_ram) {
    static const char *const CASES[][2] = {
        {"scope-rigol.csv", "1234"},   {"more-probes-than-bits.sr", "1234"},
        {"extended.vcd", "1234"},      {"no-enddefinitions.vcd --time-unit us", "1234"},
        {"spaced-values.vcd", "1234"}, {"wide-registers.vcd", "8B"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        json_t *report = replayed_case(CASES[i][0]);
        expect_ram(report, CASES[i][1], CASES[i][0]);
        cr_expect_str_empty(troubles_in(report), "%s", CASES[i][0]);
    }
    json_t *report = replayed_case("wide-registers.vcd");
    cr_assert_str_eq(channel_of(report, "cs"), "tb.gpio[0]");
    cr_assert_str_eq(channel_of(report, "data"), "tb.gpio[2]");
}

Test(capture_cases, a_fault_of_the_recording_stands_first) {
    static const char *const CASES[][4] = {
        {"under-sampled.csv", "slow-sampling", "sampled too slowly", "slow-sampling"},
        {"inverted-cs.csv", "inverted-pin", "--invert cs", "inverted-pin"},
        {"ringing.csv", "glitch", "--deglitch 20ns", NULL},
        {"gap.csv", "recording-gap", "no data for 20 us", "recording-gap"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        json_t *report = replayed_case(CASES[i][0]), *first = first_finding(report);
        if (CASES[i][3])
            cr_expect_str_eq(troubles_in(report), CASES[i][3]);
        cr_expect_str_eq(json_text_at(first, "rule"), CASES[i][1]);
        cr_expect(strstr(json_text_at(first, "message"), CASES[i][2]), "%s",
                  json_text_at(first, "message"));
    }
    cr_assert_str_empty(troubles_in(replayed_case("ringing.csv --deglitch 20ns")));
}

Test(capture_cases, an_idle_bus_is_called_idle) {
    const char *file = in_cases("diagnosis/idle-bus.csv");
    assert_refused(file,
                   "the bus is idle: in 500.2 ms no channel has an edge. Check that the probes");
    json_t *report = replayed(text_of("%s --pins cs=0,wr=1,data=2", file));
    assert_contains(json_text_at(first_finding(report), "message"),
                    "idle: no pin moves in 500.2 ms");
}

Test(capture_cases, the_pins_of_a_host_that_makes_mistakes_are_found_with_no_names) {
    static const char *const HOSTS[] = {
        "auto-off",        "commands-shifted-right", "cs-stays-low",        "data-after-clock",
        "ht1622-host",     "late-with-bias",         "late-with-tone",      "low-addresses",
        "never-a-command", "nibbles-swapped",        "pins-set-up-at-boot", "sound",
        "spi-padding"};
    for (size_t i = 0; i < COUNT_OF(HOSTS); i++) {
        /* Beside the bus are an idle line and an LED. */
        prepare(text_of(
            "awk -F, -v OFS=, 'NR==1{print $1,\"a,b,c,d,e\";next}{print $1,$4,1,$2,(NR>99),$3}' "
            "\"$top/tb/cases/diagnosis/%s.csv\" >in.csv",
            HOSTS[i]));
        json_t *report = replayed("in.csv --engine model");
        const char *found = text_of("%s%s%s", channel_of(report, "cs"), channel_of(report, "wr"),
                                    channel_of(report, "data"));
        cr_expect_str_eq(found, "cea", "%s: %s", HOSTS[i], found);
        cr_expect_not(finding_in(report, "inverted-pin"), "%s", HOSTS[i]);
    }
}

Test(capture_cases, a_glass_from_a_spreadsheet_keeps_its_label) {
    static const char *const GLASSES[] = {"cp1252", "doubled-quotes"};
    for (size_t i = 0; i < COUNT_OF(GLASSES); i++) {
        Ran ran = lcd1621("replay tb/cases/captures/clean.csv --json --glass "
                          "tb/cases/captures/glass-%s.csv",
                          GLASSES[i]);
        assert_status(ran, 0);
        cr_expect_str_eq(json_text_at(json_output(ran), "text"), i ? "23.5°C °C" : "23.5°C°C");
    }
}
