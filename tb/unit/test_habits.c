/* Habits of real hosts that lie close to a mistake, and mistakes that lie close to one another. */
#include "direct.h"
#include "recording.h"

#define ON_SIX_DIGITS "--chip ht1621 --glass six-digit "
#define AWAKE "wait 1ms\ncommand SYS EN, LCD ON, BIAS 1/3 4COM\n"
#define NO_BIAS_SENT "wait 1ms\ncommand SYS EN, LCD ON\n"
#define CLEARS_64 "write 0 " SIXTEEN SIXTEEN SIXTEEN SIXTEEN "\n"
#define SIXTEEN "0000000000000000"
#define COMMAND(bits) "[100 " bits " 0]"
#define MS_30 ".............................."
#define RC_256K COMMAND("00011000")
#define WDT_DIS COMMAND("00000101")
#define TIMER_DIS COMMAND("00000100")
#define TIMER_EN COMMAND("00000110")
#define LCD_OFF COMMAND("00000010")

/* 23.5, a digit at a time. */
#define FIVE "101 000000 1101 1011 "
#define THREE "101 000010 0111 1010 "
#define TWO "101 000100 0011 1110 "
#define BLANKS "101 001010 0000 0000 101 001000 0000 0000 101 000110 0000 0000 "
#define WAKES "100 001010010 100 000000000 100 000000010 100 000000110 "

static json_t *recorded(const char *script, const char *options) {
    record(script, 3);
    return report_of_capture(scratch_path("in.csv"),
                             text_of("--engine model --pins cs=2,wr=1,data=0 %s", options));
}

static void assert_cause(json_t *report, const char *rule, const char *words) {
    cr_assert_str_eq(first_rule(report), rule);
    assert_contains(json_text_at(first_finding(report), "message"), words);
}

static const char *repeated(const char *text, unsigned times) {
    const char *all = "";
    while (times--)
        all = text_of("%s%s", all, text);
    return all;
}

static const char *binary(unsigned value, unsigned width, bool low_first) {
    char digits[9] = "";
    for (unsigned i = 0; i < width; i++)
        digits[i] = (char)('0' + (value >> (low_first ? i : width - 1 - i) & 1));
    return text_of("%s", digits);
}

Test(habits, transfers_that_run_together_are_parted_where_they_were_meant) {
    static const char *const SCRIPTS[] = {
        "[" WAKES BLANKS TWO THREE FIVE,
        START "[" BLANKS TWO THREE FIVE,
        START "[101 011110 0000 0000 101 010000 0000 0000 " TWO THREE FIVE,
        "[100 001010010 000000010 000000110 " TWO THREE FIVE,
        "[100 001010010 0000 100 000000000 0000 100 000000010 0000 100 000000110 0000 " FIVE
        "0000000 " THREE "0000000 " TWO "0000000",
        "[100 001010010 1111 100 000000010 1111 100 000000110 1111 " FIVE
        "0111 1010 0011 1110 0000 111",
    };
    for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++)
        assert_cause(recorded(SCRIPTS[i], ON_SIX_DIGITS), "cs-stays-low",
                     "With this mended the glass reads \"23.5\"");
}

Test(habits, cs_that_is_tied_low_is_named) {
    json_t *report = recorded("_." WAKES TWO THREE FIVE, ON_SIX_DIGITS);
    assert_cause(report, "cs-stays-low", "tied to ground");
    assert_cause(report, "cs-stays-low", "\"23.5\"");
    cr_assert_str_eq(json_text_at(finding_in(report, "no-transfer"), "explained_by"),
                     "cs-stays-low");
    cr_assert_str_eq(first_rule(recorded("_."
                                         "0110 0000 1111 0110 0001",
                                         "")),
                     "no-transfer");
}

Test(habits, a_picture_from_part_of_a_transfer_says_so) {
    assert_cause(recorded(text_of("[" WAKES "%s", repeated(TWO THREE FIVE, 90)), ON_SIX_DIGITS),
                 "cs-stays-low", "\"23.5\" after the first 4096 clocks");
}

Test(habits, a_host_that_overshoots_is_not_one_of_an_ht1622) {
    const char *fill = "", *backwards = "";
    for (unsigned address = 0; address < 64; address++) {
        fill = text_of("%swrite %u F\n", fill, address);
        backwards = text_of("%stransfer 101 %s 1000\n", backwards, binary(address, 6, true));
    }
    const char *const TEXTS[] = {text_of(AWAKE "%s", fill), text_of(AWAKE "%s", backwards),
                                 text_of(AWAKE "%s" CLEARS_64 "write 0 BD E5 C7\n", fill)};
    for (size_t i = 0; i < COUNT_OF(TEXTS); i++)
        cr_expect_str_eq(troubles_in(report_of_vector(TEXTS[i], "--engine model")),
                         "address-range");
    cr_assert_str_eq(
        first_rule(report_of_vector(NO_BIAS_SENT CLEARS_64 "write 0 BD E5 C7\n", ON_SIX_DIGITS)),
        "no-bias", "its glass is legible");
}

Test(habits, a_host_of_an_ht1622_may_send_bias_or_show_little) {
    assert_cause(report_of_vector(AWAKE "write 32 9C 54 05 8D\n", ""), "other-chip", "32 to 39,");
    assert_cause(report_of_vector(NO_BIAS_SENT CLEARS_64 "write 2 7B\n", ""), "other-chip",
                 "32 to 63 and sends no BIAS");
}

Test(habits, less_evidence_of_an_ht1622_is_not_enough) {
    static const struct {
        const char *text;
        bool is_enough;
    } CASES[] = {
        {NO_BIAS_SENT "write 32 " SIXTEEN, true}, {NO_BIAS_SENT "write 32 000000000000000", false},
        {AWAKE "write 32 " SIXTEEN, false},       {NO_BIAS_SENT "write 32 00000001", true},
        {NO_BIAS_SENT "write 32 0000001", false}, {NO_BIAS_SENT "write 33 00000001", false},
        {AWAKE "write 32 12300000", true},        {AWAKE "write 32 12100000", false},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        cr_expect_eq(finding_in(report_of_vector(CASES[i].text, ""), "other-chip") != NULL,
                     CASES[i].is_enough, "%s", CASES[i].text);
}

Test(habits, a_host_of_an_ht1623_has_seven_address_bits) {
    const char *text = AWAKE;
    for (unsigned address = 0; address < 96; address++)
        text = text_of("%stransfer 101 %s 1111\n", text, binary(address, 7, false));
    assert_cause(report_of_vector(text, "--engine model"), "address-bits", "HT1623");
}

Test(habits, an_address_may_lack_its_last_bit) {
    assert_cause(report_of_vector(AWAKE
                                  "transfer 101 00000 1101 1011\ntransfer 101 00001 0111 1010\n"
                                  "transfer 101 00010 0011 1110\n",
                                  ON_SIX_DIGITS),
                 "address-bits", "\"23.5\"");
}

Test(habits, swapped_nibbles_may_be_sent_one_at_a_time) {
    const char *text = AWAKE;
    for (unsigned address = 0; address < 6; address++)
        text = text_of("%swrite %u %c\n", text, address, "DB5E7C"[address]);
    assert_cause(report_of_vector(text, ON_SIX_DIGITS), "illegible", "\"23.5\"");
}

Test(habits, a_word_is_not_mended_into_a_number) {
    cr_assert_str_empty(
        troubles_in(report_of_vector(AWAKE "write 0 8F 8F 8F 8F\n", ON_SIX_DIGITS)));
    assert_cause(report_of_vector(AWAKE "write 0 3E 63\n", ON_SIX_DIGITS), "reversed-nibbles",
                 "\"42\"");
}

Test(habits, the_bias_that_is_offered_suits_the_glass) {
    const char *glass = scratch_file("three.glass", "format 1\nicon bell 0.2\n");
    assert_cause(report_of_vector(NO_BIAS_SENT "write 0 4\n", text_of("--glass %s", glass)),
                 "no-bias", "With BIAS 1/3 3COM sent");
}

Test(habits, a_capture_may_end_between_two_padded_digits) {
    const char *update = "[" FIVE "0000000][" THREE "0000000][" TWO "0000000].";
    const char *last = "[" FIVE "0000000]";
    cr_assert_str_empty(
        troubles_in(recorded(text_of(START "%s%s", repeated(update, 3), last), ON_SIX_DIGITS)));
    cr_assert_str_eq(troubles_in(recorded(text_of(START "%s%s.%s", repeated(update, 3), last, last),
                                          ON_SIX_DIGITS)),
                     "padding-overwrites", "but this host writes one digit alone");
}

Test(habits, padding_is_blamed_where_no_later_write_ever_covers_it) {
    const char *update = "[" FIVE "0000000][" TWO "0000000].";
    const char *script =
        text_of(START "[" THREE "0000000]%s[" FIVE "0000000]", repeated(update, 3));
    assert_cause(recorded(script, ON_SIX_DIGITS), "padding-overwrites", "\"23.5\"");
}

Test(habits, padding_is_not_blamed_for_dots_that_the_glass_lacks) {
    const char *text = AWAKE "transfer " THREE "0000000\ntransfer " FIVE "0000000\n";
    const char *glass = scratch_file("one.glass", "icon bell 0.0\nicon lamp 3.0\n");
    cr_assert_str_eq(troubles_in(report_of_vector(text, "")), "padding-overwrites");
    cr_assert_str_empty(troubles_in(report_of_vector(text, text_of("--glass %s", glass))));
}

Test(habits, words_of_padding_with_ones_may_follow_a_blank_digit) {
    assert_cause(report_of_vector(AWAKE "transfer " TWO "0000 0000 1111111\n"
                                        "transfer " THREE "111111111111111\n"
                                        "transfer " FIVE "111111111111111\n",
                                  ON_SIX_DIGITS),
                 "padding-overwrites", "\"23.5\"");
}

Test(habits, five_address_bits_are_found_under_a_nibble_of_padding) {
    const char *text = AWAKE;
    for (unsigned address = 6; address--;)
        text = text_of("%stransfer 101 %s %s 0000\n", text, binary(address, 5, false),
                       binary(0x7C5EDB >> 4 * address & 0xF, 4, true));
    assert_cause(report_of_vector(text, ON_SIX_DIGITS), "address-bits", "\"23.5\"");
}

Test(habits, eight_address_bits_are_found_in_padded_digits) {
    assert_cause(report_of_vector(AWAKE "transfer 101 00000000 1101 1011 00000\n"
                                        "transfer 101 00000010 0111 1010 00000\n"
                                        "transfer 101 00000100 0011 1110 00000\n",
                                  ON_SIX_DIGITS),
                 "address-bits", "\"23.5\"");
}

Test(habits, a_host_that_pads_its_digits_may_write_a_lone_nibble_too) {
    assert_cause(report_of_vector(AWAKE "transfer " TWO "0000000\ntransfer " THREE "0000000\n"
                                        "transfer " FIVE "0000000\ntransfer 101 010100 0110 000\n",
                                  ON_SIX_DIGITS),
                 "padding-overwrites", "\"23.5\"");
}

Test(habits, cs_may_rise_with_the_last_bit_set_and_not_clocked) {
    json_t *report = recorded(
        START "[101 000000 1101 101][101 000010 0111 101!][101 000100 0011 111!]", ON_SIX_DIGITS);
    assert_cause(report, "cut-transfer", "one clock too early");
    assert_cause(report, "cut-transfer", "\"23.5\"");
}

Test(habits, a_read_may_lose_a_clock_of_its_mode) {
    record(HEALTHY "[10 000110 llll]", 4);
    assert_cause(replayed("in.csv --pins cs=2,wr=1,data=0,rd=3"), "clock-slip", "a read (110)");
}

Test(habits, a_running_product_sends_other_commands_too) {
    static const char *const SCRIPTS[][2] = {
        {BIAS RC_256K WRITE_DA "." BIAS RC_256K WRITE_DA, ""},
        {WRITE_DA "." RC_256K SYS_EN WRITE_DA, ""},
        {WDT_DIS TIMER_DIS WRITE_DA, ""},
        {WRITE_DA TIMER_EN, ""},
        {LCD_OFF MS_30 MS_30 LCD_ON BIAS WRITE_DA, ""},
        {WRITE_DA "." LCD_OFF SYS_DIS, ""},
        {"[101 000100 1000]" BIAS RC_256K, ""},
        {MS_30 MS_30 SYS_EN LCD_ON WRITE_DA, "no-bias"},
        {WRITE_DA TIMER_EN TIMER_DIS TIMER_EN, "not-cleared"},
        {BIAS RC_256K WRITE_DA, "clock-stopped lcd-off"},
        {"[101 000000 0000]" BIAS RC_256K BIAS RC_256K WRITE_DA, "clock-stopped lcd-off"},
        {BIAS RC_256K SYS_EN WRITE_DA "." BIAS RC_256K SYS_EN WRITE_DA, "lcd-off"},
    };
    for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++)
        cr_expect_str_eq(troubles_in(recorded(SCRIPTS[i][0], "")), SCRIPTS[i][1], "%s",
                         SCRIPTS[i][0]);
}

Test(habits, firmware_may_go_on_drawing_behind_lcd_off) {
    json_t *report =
        report_of_vector(AWAKE "write 0 1\nwait 50ms\ncommand LCD OFF\nwrite 0 F\n", "");
    cr_assert_str_empty(troubles_in(report));
    cr_assert_str_eq(json_text_at(report, "verdict"), "OFF");
}

Test(habits, a_vector_that_expects_padding_of_ones_to_be_a_cut_still_passes) {
    json_t *report = report_of_vector("transfer 100 000000010 1111\nexpect finding cut-transfer\n"
                                      "expect no finding padding\n",
                                      "");
    cr_assert(json_is_true(json_object_get(report, "passed")));
}

Test(habits, beeps_are_not_a_start_up_sent_backwards) {
    assert_cause(report_of_vector("command SYS EN, BIAS 1/3 4COM, TONE 4K, TONE 2K, TONE OFF\n"
                                  "write 0 F\n",
                                  ""),
                 "lcd-off", "no LCD ON");
}

Test(habits, a_capture_may_begin_in_a_write_before_a_whole_start_up) {
    cr_assert_str_empty(troubles_in(recorded("_.0000 0110 0000 0000]" HEALTHY, "")));
}

Test(habits, seven_address_bits_are_not_a_stray_last_clock) {
    const char *text = AWAKE;
    for (unsigned address = 0; address < 28; address += address % 2 ? 3 : 1)
        text = text_of("%stransfer 101 %s 1010\n", text, binary(address, 7, false));
    assert_cause(report_of_vector(text, ""), "address-bits", "7 address bits");
}

Test(habits, transfers_that_run_together_may_all_pass_for_commands) {
    assert_cause(
        recorded("[100 001010010 100 000001010 100 000000000 100 111000110 100 000000010 100 "
                 "000000110 101 000000 0111 0000 0101 1011 0110 0011 0111 1010 0000 0000 0000 0000",
                 ON_SIX_DIGITS),
        "cs-stays-low", "reads \"3457\"");
}

Test(habits, five_address_bits_are_found_under_words_of_padding) {
    const char *text =
        text_of(AWAKE "transfer 101 00000 0111 1111 0111 1111 0101 1111 %s 00000000\n",
                repeated("0000", 26));
    assert_cause(report_of_vector(text, ON_SIX_DIGITS), "address-bits", "5 address bits");
}

Test(habits, five_address_bits_are_found_under_words_of_ones) {
    const char *text =
        text_of(AWAKE "transfer 101 00000 1101 1011 0111 1010 0011 1110 %s 11111111\n",
                repeated("0000", 26));
    json_t *report = report_of_vector(text, ON_SIX_DIGITS);
    assert_cause(report, "address-bits", "\"23.5\"");
    cr_assert_str_eq(json_text_at(finding_in(report, "address-range"), "explained_by"),
                     "address-bits");
}
