#include "bench/names.h"
#include "check/rules.h"
#include "direct.h"
#include "recording.h"

#define COMMAND(bits) "[100 " bits " 0]"
#define XTAL COMMAND("00010100")
#define TIMER_EN COMMAND("00000110")
#define WDT_EN COMMAND("00000111")
#define CLR_TIMER COMMAND("00001100")
#define CLR_WDT COMMAND("00001110")
#define IRQ_EN COMMAND("10001000")
#define IRQ_DIS COMMAND("10000000")
#define TONE_ON COMMAND("00001001")
#define ZEROS_16 "0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000 0000"
#define ONES_13 "1111 1111 1111 1111 1111 1111 1111 1111 1111 1111 1111 1111 1111"
#define MS_40 "........................................"

typedef struct {
    const char *script, *options;
    const char *troubles;     /* every warning and error, in order */
    const char *rule, *words; /* one finding, and a part of its message */
    const char *assumption;
} Case;

static void try_cases(const Case *cases, size_t count) {
    for (const Case *each = cases; each < cases + count; each++) {
        record(each->script, 4);
        json_t *report = replayed(text_of("in.csv --pins cs=2,wr=1,data=0,rd=3 %s", each->options));
        cr_expect_str_eq(troubles_in(report), each->troubles, "%s gives \"%s\", not \"%s\"",
                         each->script, troubles_in(report), each->troubles);
        json_t *finding = finding_in(report, each->rule);
        cr_assert(finding, "%s gives no %s", each->script, each->rule);
        assert_contains(json_text_at(finding, "message"), each->words);
        const char *assumption = json_string_value(json_object_get(finding, "assumption"));
        cr_expect_str_eq(assumption ? assumption : "", each->assumption, "%s", each->rule);
    }
}

Test(diagnosis, says_why_the_glass_is_blank) {
    static const Case CASES[] = {
        {LCD_ON BIAS WRITE_DA, "", "clock-stopped", "clock-stopped", "no SYS EN", ""},
        {SYS_EN BIAS WRITE_DA, "", "lcd-off", "lcd-off", "no LCD ON", ""},
        {BIAS WRITE_DA, "--preset none", "clock-stopped lcd-off", "lcd-off", "never turned on", ""},
        {SYS_EN LCD_ON WRITE_DA, "", "no-bias", "no-bias", "no BIAS", "A10"},
        {HEALTHY MS_40 SYS_DIS SYS_EN, "", "lcd-off", "lcd-off", "woken without LCD ON", "A6"},
        {HEALTHY SYS_DIS LCD_ON, "", "clock-stopped", "clock-stopped", "was stopped", ""},
        {HEALTHY COMMAND("00000010"), "", "lcd-off", "lcd-off", "LCD OFF", ""},
        {XTAL HEALTHY, "", "", "clock-source", "XTAL is chosen", "A12"},
        {COMMAND("00011100") LCD_ON BIAS WRITE_DA, "", "", "clock-source", "EXT", "A12"},
        {XTAL HEALTHY, "--osci none", "clock-stopped frozen-glass", "frozen-glass", "DC", "A12"},
        {XTAL HEALTHY MS_40 COMMAND("00011000"), "--osci none", "frozen-glass", "frozen-glass",
         "XTAL has no ticks", "A12"},
        {START, "", "", "empty-ram", "no lit dot", ""},
        {"_.100 00000001 0]" LCD_ON BIAS WRITE_DA, "", "cs-never-high clock-stopped",
         "cs-never-high", "With this mended the glass shows 5 dots", ""},
        {"_.100 00000001 0 00000011 0]" WRITE_DA, "", "cs-never-high", "preset", "stays blank", ""},
        {START "[1 101 000000 1111]", "", "clock-slip", "empty-ram", "see clock-slip", ""},
        {COMMAND("00000010") COMMAND("00000110") COMMAND("01010010") WRITE_DA, "",
         "shifted-commands clock-stopped lcd-off no-bias not-cleared", "shifted-commands",
         "shifted left by one bit", ""},
        {COMMAND("10000000") COMMAND("11000000") COMMAND("10010100") WRITE_DA, "",
         "shifted-commands clock-stopped lcd-off unknown-command no-bias", "shifted-commands",
         "low bit first", ""},
        {"_]" HEALTHY, "", "", "cs-never-high", "no clocks", ""},
        {WRITE_DA, "", "", "preset", "SYS EN, LCD ON, BIAS 1/3 4COM", ""},
    };
    try_cases(CASES, COUNT_OF(CASES));
}

Test(diagnosis, lists_a_cause_of_a_blank_glass_before_a_fast_bus) {
    const char *vector = scratch_file("v.vec", "speed 1MHz\ncommand XTAL 32K, SYS EN, LCD ON\n"
                                               "write 0 F\n");
    json_t *findings = json_object_get(json_output(lcd1621("run %s --json", vector)), "findings");
    static const char *const RULES_IN_ORDER[] = {"no-bias", "clock-source", "wr-clock",
                                                 "unwritten-ram"};
    cr_assert_eq(json_array_size(findings), COUNT_OF(RULES_IN_ORDER));
    for (size_t i = 0; i < COUNT_OF(RULES_IN_ORDER); i++)
        cr_assert_str_eq(json_text_at(json_array_get(findings, i), "rule"), RULES_IN_ORDER[i]);
}

static json_t *glitch_in(const char *head, const char *between) {
    const char *vector = scratch_file(
        "v.vec",
        text_of("%s\nselect\nbits 101 000000 1111\n%s\nwait 5us\nbits 101 000001 1111\ndeselect\n",
                head, between));
    return finding_in(json_output(lcd1621("run %s --json", vector)), "glitch");
}

Test(diagnosis, blames_no_wire_for_what_a_simulated_host_does) {
    const char *brief_cs = "pin cs 1\nwait 100ns\npin cs 0";
    const char *brief_wr = "pin wr 0\nwait 100ns\npin wr 1";
    cr_assert_null(glitch_in("", brief_cs));
    assert_contains(json_text_at(glitch_in("", brief_wr), "cure"), "two writes to that pin");
    assert_contains(json_text_at(glitch_in("captured 0s", brief_cs), "cure"), "Shorten the wires");
}

static const char *glitch_message(const char *head, const char *between) {
    json_t *glitch = glitch_in(head, between);
    return glitch ? json_text_at(glitch, "message") : "";
}

Test(diagnosis, a_glitch_has_its_width_and_its_effect) {
    static const char *const CASES[][3] = {
        {"", "pin wr 0\nwait 300ns\npin wr 1",
         "/WR is low for only 300 ns, which counts as a clock"},
        {"", "pin wr 0\nwait 300001ps\npin wr 1", ""},
        {"captured 1us", "pin wr 0\nwait 1us\npin wr 1", "only 1 us"},
        {"captured 1us", "pin wr 0\nwait 2us\npin wr 1", ""},
        {"speed 500kHz", "pin wr 0\nwait 200ns\npin wr 1", "only 200 ns"},
        {"speed 500kHz", "pin wr 0\nwait 290ns\npin wr 1", ""},
        {"captured 0s", "pin cs 1\nwait 149999ps\npin cs 0", "which ends the transfer"},
        {"captured 0s", "pin cs 1\nwait 150ns\npin cs 0", ""},
        {"", "bits 1\npin cs 1\nwait 300ns\npin cs 0", "/CS is high for only 300 ns"},
        {"", "deselect\npin cs 0\nwait 300ns\npin cs 1\nselect", "which counts as a transfer"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *message = glitch_message(CASES[i][0], CASES[i][1]);
        cr_expect(*CASES[i][2] ? strstr(message, CASES[i][2]) != NULL : !*message, "%s: \"%s\"",
                  CASES[i][1], message);
    }
}

Test(diagnosis, every_glitch_before_the_first_mode_is_counted) {
    const char *text =
        "select\npin rd 0\nwait 5us\npin rd 1\nwait 5us\npin rd 0\nwait 5us\npin rd 1\n";
    for (int i = 0; i < 10; i++)
        text = text_of("%swait 5us\npin rd 0\nwait 10ns\npin rd 1\n", text);
    json_t *report = report_of_vector(text_of("%sbits 100 000000010\ndeselect\n", text), "");
    cr_assert_eq(json_integer_at(finding_in(report, "glitch"), "count"), 10);
}

Test(diagnosis, a_finding_points_to_the_transfer_that_began_it) {
    static const struct {
        const char *rule, *text;
        int transfer;
    } CASES[] = {
        {"unscanned-common", "command BIAS 1/3 3COM\nwrite 0 7\nwrite 1 8\nwrite 2 8\n", 4},
        {"unwritten-ram", "write 0 0\nwrite 1 1\nwrite 2 1\n", 3},
        {"address-range", "write 31 1\nwrite 32 1\nwrite 33 1\n", 3},
        {"no-bias", "write 0 1\n", 1},
        {"test-mode", "write 0 1\ncommand TEST\ncommand TEST\n", 3},
        {"not-cleared", "write 0 1\ncommand WDT EN\nwrite 0 1\n", 3},
        {"no-pitch", "write 0 1\ncommand TONE ON\nwrite 0 1\n", 3},
        {"no-timer-mode", "command CLR WDT\ncommand IRQ EN\nwrite 0 1\n", 3},
        {"pin-held-low", "write 0 1\ncommand SYS DIS\nwrite 0 1\npin data 0\nwait 1s\n", 3},
        {"address-range", "write 0 1\nwrite 31 1F\nwrite 0 1\n", 3},
        {"frozen-glass",
         "write 0 1\ncommand XTAL 32K\nwait 10ms\ncommand TONE OFF\nwait 10ms\ncommand RC 256K\n",
         3},
        {"padding-overwrites",
         "write 9 1\ntransfer 101 000010 0111 1010 0000000\ntransfer 101 000000 1101 1011 "
         "0000000\n",
         3},
        {"clock-stopped", "write 0 1\ncommand SYS DIS\ncommand LCD ON\ncommand TONE OFF\n", 3},
        {"wdt-to-timer", "command CLR TIMER, WDT EN\ncommand TIMER EN\nwrite 0 1\n", 3},
        {"glitch", "select\nbits 101 000000 1111\npin wr 0\nwait 9ns\npin wr 1\ndeselect\n", 2},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        json_t *report =
            report_of_vector(text_of("command SYS EN, LCD ON\n%s", CASES[i].text), "--osci none");
        cr_expect_gt(
            json_number_value(json_object_get(finding_in(report, CASES[i].rule), "first_s")), 0,
            "%s", CASES[i].rule);
        json_int_t transfer = json_integer_at(finding_in(report, CASES[i].rule), "transfer");
        cr_expect_eq(transfer, CASES[i].transfer, "%s: %lld", CASES[i].rule, transfer);
    }
}

Test(diagnosis, says_why_dots_are_missing_or_wrong) {
    static const Case CASES[] = {
        {HEALTHY COMMAND("00100101"), "", "unscanned-common", "unscanned-common", "COM3", ""},
        {HEALTHY "[101 011111 1111 1111]", "", "address-range", "address-range", "32", "A5"},
        {HEALTHY "[101 011111 1111 0000]", "", "address-range", "address-range", "32", "A5"},
        {HEALTHY "[110 101000 llll]", "", "address-range", "address-range", "read of", "A5"},
        {HEALTHY "[101 000111 1000]", "--chip cms1621c", "no-such-seg", "no-such-seg", "7", ""},
        {START "[101 000000 1110 0011]", "--glass datasheet-digit", "", "unwritten-ram", "30",
         "A2"},
        {START "[101 000000 1101 1010]", "--glass datasheet-digit", "reversed-nibbles",
         "reversed-nibbles", "the glass reads \"2\"", ""},
    };
    try_cases(CASES, COUNT_OF(CASES));
}

Test(diagnosis, explains_damaged_transfers) {
    static const Case CASES[] = {
        {HEALTHY "[111 0000]", "", "unknown-mode", "unknown-mode", "111", "A20"},
        {START "[110 000000]", "--chip bm1621", "unknown-mode", "unknown-mode", "110", "A20"},
        {HEALTHY "[1 101 000000 1111]", "", "clock-slip", "clock-slip",
         "stray clock at bit 1 seems to have turned a write (101) into a read (110)", ""},
        {HEALTHY "[00 00000011 0]", "", "clock-slip unknown-mode", "clock-slip",
         "missing clock at bit 1 seems to have turned a command (100)", ""},
        {START "[101 011001 1111][10 011010 1111]", "", "clock-slip unknown-command", "clock-slip",
         "a write (101) into a command (100)", ""},
        {HEALTHY "[101 000000 11]", "", "cut-transfer", "cut-transfer", "2 of a nibble's 4", ""},
        {HEALTHY "[100 0010]", "", "cut-transfer", "cut-transfer", "4 of a command's 9", ""},
        {HEALTHY "[101 00]", "", "cut-transfer", "cut-transfer", "2 of the address's 6", ""},
        {HEALTHY "[10]", "", "cut-transfer", "cut-transfer", "2 of the mode's 3", ""},
        {HEALTHY "[1]", "", "cut-transfer", "cut-transfer", "1 of the mode's 3", ""},
        {"[1]" HEALTHY, "", "", "cut-transfer", "/WR rises once", ""},
        {"[11]" HEALTHY, "", "", "cut-transfer",
         "rises twice while /CS is low, as when firmware sets up its pins", ""},
        {START "[101 000000 " ONES_13 "110]", "", "cut-transfer", "cut-transfer", "3 of", ""},
        {"[100 00011000 0 1101]" HEALTHY, "", "cut-transfer", "cut-transfer", "4 of", ""},
        {"[100 00011000 0 1111]" HEALTHY, "", "", "padding", "4 one bits", ""},
        {START "[101 000000 " ZEROS_16 ZEROS_16 "1111 111]", "", "", "padding", "3 one", ""},
        {START "[101 000000 " ZEROS_16 ZEROS_16 "1111 000]", "", "address-range", "padding",
         "3 zero", ""},
        {HEALTHY "[101 000000 1111 110]", "", "cut-transfer", "cut-transfer", "3 of", ""},
        {HEALTHY "[101 000000 1111 000][100 00000011 0 0000]", "", "", "padding", "SPI", ""},
        {START "[101 000000 " ZEROS_16 ZEROS_16 "0000 000]", "", "", "padding", "3 zero", ""},
        {HEALTHY "[100 00000011]", "", "", "short-command", "ninth", "A3"},
        {HEALTHY "[110 000000 1111 1111]", "", "clocks-in-read", "clocks-in-read", "8 more", ""},
        {HEALTHY "[110 000000]", "", "", "empty-read", "no /RD clock", ""},
        {HEALTHY "[110 000000]", "--package lqfp44", "no-rd-pin", "no-rd-pin", "lqfp44", ""},
    };
    try_cases(CASES, COUNT_OF(CASES));
}

Test(diagnosis, judges_commands) {
    static const Case CASES[] = {
        {HEALTHY COMMAND("11111111"), "", "unknown-command", "unknown-command", "FF", "A20"},
        {START TONE_ON, "--chip bm1621", "unknown-command", "unknown-command", "lacks", "A20"},
        {HEALTHY COMMAND("11100000"), "", "test-mode", "test-mode", "undocumented", ""},
        {HEALTHY COMMAND("00101101"), "", "", "reserved-duty", "2D", "A9"},
        {HEALTHY WDT_EN, "", "not-cleared", "not-cleared", "WDT EN", ""},
        {HEALTHY CLR_WDT WDT_EN TIMER_EN, "", "wdt-to-timer", "wdt-to-timer", "CLR TIMER", ""},
        {HEALTHY CLR_WDT WDT_EN CLR_TIMER TIMER_EN IRQ_EN, "", "", "timer-phase", "half", "A17"},
        {HEALTHY CLR_WDT WDT_EN COMMAND("00000100"), "", "", "wdt-stays-on", "TIMER DIS", "A7"},
        {HEALTHY CLR_WDT IRQ_EN, "", "", "no-timer-mode", "no mode", "A8"},
        {HEALTHY CLR_WDT WDT_EN IRQ_EN MS_40 IRQ_DIS IRQ_EN, "", "", "wdt-flag-kept", "flag",
         "A18"},
        {HEALTHY TONE_ON, "", "", "no-pitch", "4K", "A11"},
        {START TONE_ON, "--chip cms1621e", "", "no-output-pin", "BZ", ""},
    };
    try_cases(CASES, COUNT_OF(CASES));
}

Test(diagnosis, judges_the_wires) {
    static const Case CASES[] = {
        {HEALTHY "[101 000g000 1111]", "", "glitch cut-transfer", "glitch", "/WR is low", ""},
        {HEALTHY "[101 000000G]", "", "glitch cs-high", "glitch", "/CS is high", ""},
        {HEALTHY "[101 000000 r000]", "", "data-race", "data-race", "just as /WR rises", ""},
        {HEALTHY "[110 000100 hhhh]", "", "read-differs", "read-differs",
         "D1 of address 4, the chip in the capture answers 1", ""},
        {HEALTHY "[110 000100 hlhh lhll]", "", "read-differs", "read-differs", "D3 of address 5",
         ""},
        {"[][]", "", "no-transfer", "no-transfer", "/WR never rises", ""},
        {"100 00000001 0[]", "", "no-transfer", "no-transfer", "inverted", ""},
        {"100 00000001 0", "", "no-transfer", "no-transfer", "/CS never falls", ""},
        {"[111 11111111 1]", "", "stuck-data", "stuck-data", "every bit is 1", ""},
        {HEALTHY "[110 000000 hlll]", "", "", "read-unwritten", "never writes", "A2"},
        {HEALTHY "[101 000100 hlhh!0000]", "", "data-contention", "data-contention", "both", "A4"},
    };
    try_cases(CASES, COUNT_OF(CASES));
}

Test(diagnosis, an_answer_that_changes_as_rd_falls_is_that_of_the_next_bit) {
    const char *text = "captured 0s\nwrite 0 %d\nselect\nbits 110 000000\npin rd 0\npin data 1\n"
                       "wait 500ns\npin rd 1\nwait 500ns\npin data 0\npin rd 0\nwait 5us\n"
                       "pin rd 1\nwait 5us\npin cs 1\n";
    for (int nibble = 0; nibble < 4; nibble++)
        cr_expect_eq(!finding_in(report_of_vector(text_of(text, nibble), ""), "read-differs"),
                     nibble == 1, "%d", nibble);
}

Test(diagnosis, a_broken_recording_explains_the_host_and_not_its_own_other_flaws) {
    record(SYS_EN LCD_ON WRITE_DA, 3);
    prepare("awk -F, -v OFS=, '{$1=NR>1?sprintf(\"%.4f\",$1):\"Time\"}1' in.csv >rounded");
    json_t *report = replayed("rounded");
    cr_assert_str_eq(json_text_at(finding_in(report, "no-bias"), "explained_by"), "rounded-times");
    json_t *flaw = finding_in(report, "assumed-seconds");
    cr_assert(flaw && !json_object_get(flaw, "explained_by"));
}

Test(diagnosis, sound_traffic_has_no_warning) {
    static const char *const SCRIPTS[] = {
        SYS_DIS HEALTHY SYS_DIS SYS_EN LCD_ON,
        HEALTHY "[][101 000100 hlhh 1011][110 000100 hlhh lhlh]",
        "[100 00101001 1 00000011 1 00000001 1]" WRITE_DA,
        SYS_EN SYS_DIS,
    };
    for (size_t i = 0; i < COUNT_OF(SCRIPTS); i++) {
        record(SCRIPTS[i], 4);
        cr_expect_str_empty(troubles_in(replayed("in.csv --strict")), "%s", SCRIPTS[i]);
    }
}

Test(diagnosis, the_supply_coming_up_is_no_clock) {
    record("_]" HEALTHY, 3);
    prepare("sed '2s/,.*/,0,0,0/' in.csv >together; sed '2i-0.001,0,0,0' in.csv >wr-first");
    assert_healthy(replayed("together"), "all pins at once");
    assert_healthy(replayed("wr-first"), "/WR before /CS");
    record("_101]" HEALTHY, 3);
    cr_assert_str_eq(troubles_in(replayed("in.csv")), "cs-never-high");
}

Test(diagnosis, counts_repeats_and_gives_the_first_time_and_transfer) {
    record(START "[111][111][111]", 3);
    json_t *finding = finding_in(replayed("in.csv"), "unknown-mode");
    cr_assert_eq(json_integer_at(finding, "count"), 3);
    cr_assert_eq(json_integer_at(finding, "transfer"), 4);
    cr_assert_float_eq(json_real_value(json_object_get(finding, "first_s")), 425e-6, 1e-12);
    assert_status(lcd1621("replay \"$SCRATCH/in.csv\" --strict"), 1);
}

Test(diagnosis, a_host_that_keeps_driving_contends_but_not_for_no_time) {
    const char *read = "select\nbits 110 000000\npin rd 0\n%s\npin data z\nwait 5us\ndeselect\n";
    scratch_file("late.vec", text_of(read, "wait 1us"));
    scratch_file("prompt.vec", text_of(read, ""));
    cr_assert(
        finding_in(json_output(lcd1621("run \"$SCRATCH/late.vec\" --json")), "data-contention"));
    cr_assert_not(
        finding_in(json_output(lcd1621("run \"$SCRATCH/prompt.vec\" --json")), "data-contention"));
}

static const char *every_rule_name(void) {
    const char *names = "";
    for (size_t i = 0; rule_name_at(i); i++)
        names = text_of("%s\"%s\"\n", names, rule_name_at(i));
    return names;
}

Test(diagnosis, the_manual_lists_exactly_the_rules) {
    const char *manual = file_text("docs/reference/findings.md"), *names = every_rule_name();
    for (size_t i = 0; rule_name_at(i); i++) {
        const char *name = rule_name_at(i);
        cr_expect(strstr(manual, text_of("\n| `%s` |", name)), "%s is not listed", name);
    }
    for (const char *row = manual; (row = strstr(row, "\n| `")); row++) {
        const char *name = text_of("\"%.*s\"", (int)strcspn(row + 4, "`"), row + 4);
        cr_expect(strstr(names, name), "%s is no rule", name);
    }
}

Test(diagnosis, the_manual_gives_each_rules_severity_and_assumption) {
    const char *manual = file_text("docs/reference/findings.md");
    for (const Rule *rule = RULES; rule < RULES + RULE_COUNT; rule++) {
        const char *row = strstr(manual, text_of("\n| `%s` |", rule->name));
        cr_assert(row, "%s", rule->name);
        row = text_of("%.*s", (int)strcspn(row + 1, "\n"), row + 1);
        assert_contains(row, severity_name(rule->severity));
        if (rule->assumption)
            assert_contains(row, text_of("(%s)", rule->assumption));
    }
}
