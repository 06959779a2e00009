#include "recording.h"

#define OTHER_CHIP "(100 00000001 0)(101 000000 1111)"

static void assert_pins(json_t *report, const char *cs, const char *wr, const char *data,
                        const char *rd) {
    cr_assert_str_eq(channel_of(report, "cs"), cs);
    cr_assert_str_eq(channel_of(report, "wr"), wr);
    cr_assert_str_eq(channel_of(report, "data"), data);
    cr_assert_str_eq(channel_of(report, "rd"), rd);
}

Test(capture_pins, are_found_by_behaviour_in_any_order) {
    static const char *const ORDERS[] = {"$2,$3,$4", "$2,$4,$3", "$3,$2,$4",
                                         "$3,$4,$2", "$4,$2,$3", "$4,$3,$2"};
    record(HEALTHY, 3);
    for (size_t i = 0; i < COUNT_OF(ORDERS); i++) {
        prepare(text_of("awk -F, -v OFS=, '{print $1,%s}' in.csv >mixed", ORDERS[i]));
        assert_pins(replayed("mixed"), "Channel 2", "Channel 1", "Channel 0", "");
    }
    assert_contains(lcd1621("replay \"$SCRATCH/in.csv\"").out, "/CS  = Channel 2 (by behaviour)");
}

Test(capture_pins, odd_names_stay_text) {
    record(HEALTHY, 3);
    prepare("{ printf 'Time [s],a\\302\\233J,b\\265,c\u00B5\\n'; sed 1d in.csv; } >'x\377\n.csv'");
    Ran ran = lcd1621("replay \"$SCRATCH\"/x*.csv --save \"$SCRATCH/s.vec\"");
    assert_status(ran, 0);
    assert_contains(ran.out, "DATA = a??J (");
    assert_contains(ran.out, "/WR  = b\u00B5 (");
    assert_contains(ran.out, "/CS  = c\u00B5 (");
    assert_contains(file_text(scratch_path("s.vec")), "from x??.csv\n");
}

Test(capture_pins, other_channels_do_not_mislead) {
    record("~" HEALTHY "[110 000100 hlhh]~", 6);
    assert_pins(replayed("in.csv"), "Channel 2", "Channel 1", "Channel 0", "Channel 3");
    prepare("awk -F, -v OFS=, 'NR>1{$6=NR%2}1' in.csv >clocked");
    assert_pins(replayed("clocked"), "Channel 2", "Channel 1", "Channel 0", "Channel 3");
}

Test(capture_pins, are_found_by_name) {
    static const char *const NAMES[][3] = {{"DATA", "/WR", "/CS"},
                                           {"lcd_data", "lcd_wr_n", "LCD_nCS"},
                                           {"lcdData", "WRB", "CS#"},
                                           {"data", "nwr", "NCS"},
                                           {"MOSI", "SCK", "SS"}};
    record("", 3);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const char *const *names = NAMES[i];
        prepare(text_of("sed '1s|,.*|,%s,%s,%s|' in.csv >named", names[0], names[1], names[2]));
        assert_pins(replayed("named"), names[2], names[1], names[0], "");
    }
}

Test(capture_pins, a_signal_about_a_pin_is_not_that_pin) {
    record("", 5);
    prepare("sed '1s/,.*/,data_oe,cs_prev,data,wr,cs/' in.csv >named");
    assert_pins(replayed("named"), "cs", "wr", "data", "");
}

Test(capture_pins, rd_is_not_sought_once_the_other_three_are_given) {
    record(HEALTHY "[110 000100 hlhh]", 4);
    assert_pins(replayed("in.csv --pins cs=2,wr=1,data=0"), "Channel 2", "Channel 1", "Channel 0",
                "");
    assert_pins(replayed("in.csv --pins cs=2,data=0"), "Channel 2", "Channel 1", "Channel 0",
                "Channel 3");
}

Test(capture_pins, a_channel_that_is_given_is_no_choice_for_another_pin) {
    record(HEALTHY OTHER_CHIP, 5);
    assert_pins(replayed("in.csv --pins rd=4"), "Channel 2", "Channel 1", "Channel 0", "Channel 4");
}

Test(capture_pins, two_choices_are_put_to_the_user) {
    record(HEALTHY OTHER_CHIP, 5);
    assert_refused("in.csv", "two choices of pins fit");
    assert_refused("in.csv", "Channel 4 (4 edges)");
    assert_healthy(replayed("in.csv --pins cs=2"), "one pin given");
    cr_assert_eq(json_text_at(replayed("in.csv --pins cs=4,wr=1,data=0"), "ram")[0], 'F');
    record(HEALTHY, 3);
    prepare("sed '1s/$/,Twin/; 2,$s/,.$/&&/' in.csv >twins");
    assert_refused("twins", "cs=Twin");
}

Test(capture_pins, a_capture_with_no_bus_is_refused) {
    record("~.~.!.!~.~", 6);
    assert_refused("in.csv", "no three channels behave like /CS, /WR and DATA");
}

Test(capture_pins, are_guessed_when_the_firmware_is_broken) {
    record("_100 00000001 0 101 000100 1011", 3);
    json_t *report = replayed("in.csv");
    assert_pins(report, "Channel 2", "Channel 1", "Channel 0", "");
    cr_assert(finding_in(report, "guessed-pins"));
    cr_assert_str_eq(troubles_in(report), "no-transfer cs-never-high");
    record("[001 00000001 0][001 00000011 0]", 3);
    assert_pins(replayed("in.csv"), "Channel 2", "Channel 1", "Channel 0", "");
}

Test(capture_pins, are_given_by_name_or_number) {
    record(HEALTHY, 4);
    assert_healthy(replayed("in.csv --pins 'CS=channel 2, wr=D1, data=0, rd=3'"), "--pins");
    assert_pins(replayed("in.csv --pins cs=2,wr=1,data=0,rd=9 --chip bm1621"), "Channel 2",
                "Channel 1", "Channel 0", "");
    assert_refused("in.csv --pins cs=9", "no channel \"9\". The channels are: Channel 0, ");
    assert_refused("in.csv --pins cs=1,wr=1", "Channel 1 cannot be two pins");
    assert_refused("in.csv --pins cs=1,cs=2", "cs is given twice");
    assert_refused("in.csv --pins clk=1", "\"clk\" is not one of");
}

Test(capture_pins, a_wrong_choice_is_put_right) {
    record(HEALTHY, 3);
    json_t *finding = finding_in(replayed("in.csv --pins cs=2,wr=0,data=1"), "wrong-pins");
    cr_assert(finding);
    assert_contains(json_text_at(finding, "message"), "cs=Channel 2,wr=Channel 1,data=Channel 0");
}
