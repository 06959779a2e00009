/* Names on people's chips, and what is shown of pins that a package lacks. */
#include "support.h"
#include "wave_support.h"

#include "parts/commands.h"
#include "parts/part_names.h"

#define ALL_LIT                                                                                    \
    "command SYS EN, LCD ON, BIAS 1/3 4COM\nwrite 0 FFFF FFFF FFFF FFFF FFFF FFFF FFFF "           \
    "FFFF\nwait 40ms\n"

static const char *refusal(const char *name) {
    Failure failure;
    cr_assert_null(lcd1621_find_part(name, NULL));
    cr_assert_not(refuse_part_name(name, &failure));
    return text_of("%s", failure.text);
}

Test(part_names, other_names_give_the_part_in_each_package) {
    cr_assert_eq(lcd1621_find_part("HT1621B", NULL), lcd1621_find_part("ht1621", "ssop48"));
    cr_assert_eq(lcd1621_find_part("vk1621", "LQFP44"), lcd1621_find_part("ht1621", "lqfp44"));
    cr_assert_str_eq(lcd1621_find_part("vk1621", "lqfp44")->package, "lqfp44");
    json_t *report =
        json_output(lcd1621("run --json %s", scratch_file("v.vec", "chip CS1621\nwait 1ms\n")));
    cr_assert_str_eq(json_text_at(report, "chip"), "cs1621b");
}

Test(part_names, an_unknown_name_gets_the_nearest_part) {
    static const char *const CASES[][2] = {
        {"ht1612", "ht1621"},   {"ht621", "ht1621"},          {"HT-1621", "ht1621"},
        {"ht1621g", "ht1621"},  {"HT1621B-48SSOP", "ht1621"}, {"TM1621D SOP24", "tm1621d"},
        {"tn1621d", "tm1621d"}, {"cs1621c", "cs1621b"},       {"csm1621e", "cms1621e"},
        {"vk1621b", "ht1621"},  {"bm162", "bm1621"},          {"", "tm1621"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        assert_contains(refusal(CASES[i][0]), text_of("the nearest is %s.", CASES[i][1]));
    assert_contains(refusal(text_of("tm1621c%0500d", 0)), "the nearest is tm1621c.");

    Ran ran = lcd1621("run vectors/parts/ht1621.vec --chip ht1612");
    assert_status(ran, 2);
    assert_contains(ran.err, "the nearest is ht1621.");
}

Test(part_names, a_relative_is_said_not_to_be_modelled) {
    static const char *const NAMES[] = {"HT1622", "tm1622",  "HT1622G", "ht1623",
                                        "ht1620", "TM1621B", "tm1621e"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        assert_contains(refusal(NAMES[i]), "is not modelled");
        assert_lacks(refusal(NAMES[i]), "nearest");
    }
}

Test(part_names, commands_have_their_printed_spellings) {
    cr_assert_eq(command_named("TOPT")->byte, 0xE0);
    cr_assert_eq(command_named("tnormal")->byte, 0xE3);
    cr_assert_eq(command_named("/IRQ EN")->byte, 0x88);
    cr_assert_eq(command_named("/irq_dis")->byte, 0x80);
    cr_assert_null(command_named("/SYS EN"));
}

Test(small_packages, the_report_counts_the_dots_that_a_real_chip_has) {
    static const struct {
        const char *chip;
        unsigned lit, doubtful;
    } CASES[] = {{"cms1621c", 72, 44}, {"cms1621e", 56, 60}, {"tm1621c", 72, 0},
                 {"tm1621d", 56, 0},   {"ht1621d", 48, 0},   {"ht1621", 128, 0}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = play_passing(ALL_LIT, text_of("--chip %s --svg p.svg", CASES[i].chip));
        assert_contains(ran.out, text_of("Display: %u dots lit", CASES[i].lit));
        if (CASES[i].doubtful)
            assert_contains(ran.out, text_of("?: %u dots not counted", CASES[i].doubtful));
        else
            assert_lacks(ran.out, "not counted");
        cr_assert_str_eq(shell("grep -c 'id=\"com.*class=\"lit' $SCRATCH/p.svg").out,
                         text_of("%u\n", CASES[i].lit));
        cr_assert_str_eq(shell("grep -c '>?<' $SCRATCH/p.svg").out,
                         text_of("%u\n", CASES[i].doubtful));
    }
}

Test(small_packages, a_common_with_no_pin_is_left_out) {
    Ran ran = play_passing(ALL_LIT, "--chip ht1621d --wave w.vcd --svg p.svg --plot-frame f.svg");
    assert_contains(ran.out, "\n  COM2 ");
    assert_lacks(ran.out, "\n  COM3 ");
    assert_contains(wave_listing("w.vcd"), ".com2_v ");
    assert_lacks(wave_listing("w.vcd"), ".com3_v ");
    assert_lacks(file_text(scratch_path("p.svg")), "COM3");
    assert_contains(file_text(scratch_path("f.svg")), ">COM2<");
    assert_lacks(file_text(scratch_path("f.svg")), ">COM3<");

    ran = lcd1621("run vectors/parts/ht1621d.vec --dots 1.3 --wave $SCRATCH/w.vcd");
    assert_status(ran, 2);
    assert_contains(ran.err, "ht1621d has no pin COM3");
}

/* The checksums come from another implementation of CRC-16/CCITT-FALSE. */
Test(small_packages, the_monitor_knows_each_by_its_number) {
    const char *log = scratch_file("log", "@17 FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF E01F 12AA\r\n"
                                          "@1E FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF E01F 5C8B\r\n"
                                          "@1F FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF E01F 8294\r\n");
    const char *said = lcd1621("monitor %s", log).out;
    assert_contains(said, "tm1621c: SYS EN");
    assert_contains(said, "ht1621d: SYS EN");
    assert_contains(said, "tm1621d: SYS EN");
}

Test(small_packages, the_lockstep_catches_a_pin_too_many_on_each) {
    static const char *const VECTORS[] = {"tm1621c", "tm1621d", "ht1621d", "ht1621-lqfp44"};
    for (size_t i = 0; i < COUNT_OF(VECTORS); i++) {
        Ran ran = shell("\"$BUILD/faults/package/lcd1621\" run vectors/parts/%s.vec", VECTORS[i]);
        assert_status(ran, 1);
        assert_contains(ran.out, "First mismatch at ");
    }
}
