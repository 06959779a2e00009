/* `lcd1621 firmware`, as a user runs it. */
#include "firmware_support.h"

#define SEVEN_TWO "C7E00000000000000000000000000000"
#define SEVEN_TWO_TWICE "C7E0C7E0000000000000000000000000"
#define SPI_PINS "--pins cs=PB2,wr=SCK,data=MOSI"

TestSuite(firmware, .init = skip_without_simavr);

static json_t *passing_report(Ran ran) {
    assert_status(ran, 0);
    return json_output(ran);
}

static const char *firmware_field(json_t *report, const char *key) {
    return json_text_at(json_object_get(report, "firmware"), key);
}

Test(firmware, writes_and_reads_back_through_gpio) {
    build_firmware("tb/firmware/copy.c");
    json_t *report = passing_report(run_firmware(BUS_PINS " --for 50ms --chip ht1621 --json"));
    cr_assert_str_eq(json_text_at(report, "ram"), SEVEN_TWO_TWICE);
    cr_assert_str_eq(json_text_at(report, "reads"), "C7E0");
    cr_assert_eq(json_integer_at(report, "transfers"), 9);
    cr_assert_geq(json_integer_at(report, "frames_checked"), 3);
    cr_assert_eq(json_integer_at(report, "mismatches"), 0);
}

Test(firmware, gives_the_same_report_with_and_without_recurrence) {
    build_firmware("tb/firmware/copy.c");
    json_t *on = passing_report(run_firmware(BUS_PINS " --for 200ms --json"));
    json_t *off = passing_report(run_firmware(BUS_PINS " --for 200ms --json --no-recurrence"));
    cr_assert_geq(json_integer_at(on, "frames_by_recurrence"), 9);
    json_object_set_new(on, "frames_by_recurrence", json_integer(0));
    cr_assert(json_equal(on, off));
}

Test(firmware, hex_gives_what_elf_gives) {
    build_firmware("tb/firmware/copy.c");
    Ran ran = shell("cd \"$SCRATCH\" && avr-objcopy -O ihex fw.elf fw.hex && "
                    "\"$LCD1621\" firmware fw.hex --for 10ms --json " BUS_PINS);
    cr_assert_str_eq(json_text_at(passing_report(ran), "ram"), SEVEN_TWO_TWICE);
}

Test(firmware, works_out_the_pins) {
    build_firmware("tb/firmware/copy.c");
    Ran ran = run_firmware("--for 10ms");
    assert_status(ran, 0);
    assert_contains(ran.out, "cs=PB2,wr=PB1,rd=PB3,data=PB0 (worked out)");
    build_firmware("tb/firmware/spi.c");
    assert_contains(run_firmware("--for 10ms").out, "cs=PB2,wr=PB5,data=PB3 (worked out)");
}

Test(firmware, takes_the_mcu_from_the_elf_file) {
    static const char *const MCUS[] = {"atmega8", "attiny85", "atmega2560", "atmega32u4"};
    for (size_t i = 0; i < COUNT_OF(MCUS); i++) {
        build_firmware(text_of("-mmcu=%s -DF_CPU=8000000UL tb/firmware/copy.c", MCUS[i]));
        json_t *report = passing_report(run_firmware(BUS_PINS " --for 9ms --freq 8MHz --json"));
        cr_assert_str_eq(firmware_field(report, "mcu"), MCUS[i]);
        cr_assert_str_eq(json_text_at(report, "ram"), SEVEN_TWO_TWICE, "%s", MCUS[i]);
    }
}

/* The program fills the USB registers of the parts that have them, which libsimavr would not bear.
 */
Test(firmware, every_mcu_that_is_offered_runs) {
    scratch_file("fw.S", "ldi r16, 0xFF\n sts 0xE9, r16\n lds r16, 0xF1\n 1: rjmp 1b\n");
    build_firmware("-nostartfiles \"$SCRATCH/fw.S\"");
    char *offered = strstr(run_firmware("--mcu none").err, "one of:");
    cr_assert(offered);
    unsigned count = 0;
    for (char *mcu = strtok(offered + strlen("one of:"), " \n"); mcu; mcu = strtok(NULL, " \n")) {
        Ran ran = run_firmware("--mcu %s --pins cs=PB2,wr=PB1,data=PB0 --for 10us --json", mcu);
        assert_status(ran, 1);
        cr_assert_str_eq(firmware_field(json_output(ran), "mcu"), mcu);
        count++;
    }
    cr_assert_geq(count, 40);
}

Test(firmware, a_faster_clock_than_f_cpu_breaks_the_timing) {
    build_firmware("-DF_CPU=1000000UL tb/firmware/copy.c");
    const char *options = BUS_PINS " --for 50ms --chip ht1621 --json --freq";
    cr_assert_null(finding_in(json_output(run_firmware("%s 1MHz", options)), "wr-pulse"));
    cr_assert(finding_in(json_output(run_firmware("%s 16MHz", options)), "wr-pulse"));
}

/* The watchdog bites every 32 ms, so 6 times in 200 ms: 00000110, the first bit in D0. */
Test(firmware, irq_wakes_the_mcu) {
    build_firmware("tb/firmware/irq.c");
    json_t *report = passing_report(run_firmware(BUS_PINS ",irq=PD2 --for 200ms --json"));
    cr_assert_str_eq(json_text_at(report, "ram"), "06000000000000000000000000000000");
    report = passing_report(run_firmware(BUS_PINS " --for 200ms --json"));
    cr_assert_str_eq(json_text_at(report, "ram"), "00000000000000000000000000000000");
}

/* The chip takes DATA as /WR rises. In modes 1 and 2 DATA changes just after that. */
Test(firmware, spi_in_every_mode_and_bit_order) {
    for (unsigned mode = 0; mode < 4; mode++) {
        for (unsigned lsb_first = 0; lsb_first < 2; lsb_first++) {
            build_firmware(text_of("-DCONTROL=%u -DSTATUS=0 tb/firmware/spi.c",
                                   3 | mode << 2 | lsb_first << 5));
            json_t *report = json_output(run_firmware(SPI_PINS " --for 5ms --chip ht1621 --json"));
            bool shows = strcmp(json_text_at(report, "ram"), SEVEN_TWO) == 0;
            cr_assert_eq(shows, mode != 1, "mode %u", mode);
            cr_assert_eq(finding_in(report, "data-hold") != NULL, mode == 1 || mode == 2);
        }
    }
}

Test(firmware, a_sketch_on_the_arduino_core_counts) {
    json_t *report = passing_report(lcd1621("firmware \"$BUILD/uno/Counter.elf\" --for 1.27s "
                                            "--pins cs=10,wr=13,data=11 --json"));
    cr_assert_str_eq(json_text_at(report, "ram"), "D7600000000000000000000000000000"); /* 1.2 */
    cr_assert_str_eq(firmware_field(report, "serial"), "counting\n");
}

Test(firmware, eeprom_comes_from_the_file) {
    build_main("static uint8_t EEMEM seven = 0x70;"
               "light_up(); write_byte(0, eeprom_read_byte(&seven));");
    json_t *report = passing_report(run_firmware(BUS_PINS " --for 5ms --json"));
    cr_assert_str_eq(json_text_at(report, "ram"), "E0000000000000000000000000000000");
}

Test(firmware, the_last_transfer_is_finished) {
    build_main("light_up(); write_byte(0, 0xFF); write_byte(2, 0xFF);");
    json_t *report = passing_report(run_firmware(BUS_PINS " --for 450us --json"));
    cr_assert_str_eq(json_text_at(report, "ram"), "FF000000000000000000000000000000");
}

Test(firmware, a_crash_is_named_and_keeps_the_display) {
    static const char *const CASES[][2] = {
        {"*(volatile char *)0xF000 = 1;", "wrote outside the RAM"},
        {"PORTC = *(volatile char *)0x4000;", "read outside the RAM"},
        {"((void (*)(void))0x2000)();", "0x4000, where there is no code"},
        {"__asm__(\".word 0x0001\");", "no such instruction"},
        {"for (;;) __asm__(\"push r0\");", "the stack overflowed"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        build_main(text_of("light_up(); write_byte(0, 0x70); %s", CASES[i][0]));
        Ran ran = run_firmware(BUS_PINS);
        assert_status(ran, 1);
        assert_contains(ran.out, "the firmware crashed after");
        assert_contains(ran.out, "in main (0x");
        assert_contains(ran.out, CASES[i][1]);
        json_t *report = json_output(run_firmware(BUS_PINS " --json"));
        assert_contains(firmware_field(report, "crash"), CASES[i][1]);
        cr_assert_str_eq(json_text_at(report, "ram"), "E0000000000000000000000000000000");
    }
}

Test(firmware, a_restart_is_a_finding) {
    static const char *const CASES[][2] = {
        {"TIMSK1 = 1; TCCR1B = 1; sei();", "an interrupt with no handler"},
        {"wdt_enable(WDTO_15MS);", "watchdog reset it"},
        {"wdt_enable(WDTO_15MS); sleep_mode();", "watchdog reset it"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        build_main(
            text_of("light_up(); write_byte(0, read_byte(0) << 1 | 1); %s for (;;);", CASES[i][0]));
        json_t *report = passing_report(run_firmware(BUS_PINS " --for 200ms --json"));
        cr_assert(finding_in(report, "mcu-restart"), "%s", CASES[i][0]);
        assert_contains(json_text_at(finding_in(report, "mcu-restart"), "message"), CASES[i][1]);
        cr_assert_str_eq(json_text_at(report, "ram"), "FF000000000000000000000000000000");
    }
}

Test(firmware, silence_is_explained) {
    build_main("return 0;");
    Ran ran = run_firmware(BUS_PINS " --for 10ms");
    assert_status(ran, 1);
    assert_contains(ran.out, "never touched any pin");
    assert_contains(ran.out, "stopped for good");
    ran = run_firmware("--for 10ms");
    assert_status(ran, 2);
    assert_contains(ran.err, "cannot work out the pins: the firmware never touched any pin");

    build_firmware("tb/firmware/copy.c");
    ran = run_firmware("--pins cs=PD2,wr=PD3,data=PD4 --for 10ms");
    assert_status(ran, 1);
    assert_contains(ran.out, "18 on PB2");
}

Test(firmware, wrong_options_are_refused) {
    static const char *const CASES[][2] = {
        {"--pins cs=PA2,wr=PB1,data=PB0", "no pin \"PA2\""},
        {"--pins cs=PB8,wr=PB1,data=PB0", "its ports are B C D"},
        {"--pins cs=20,wr=PB1,data=PB0", "no pin \"20\""},
        {"--pins cs=PB2,wr=10,data=PB0", "cs and wr are both on"},
        {"--pins cs=PB2,wr=PB1", "no pin is given for data"},
        {"--pins cs=PB2,cs=PB1", "cs is given twice"},
        {"--pins clk=PB2", "it has cs, wr, data, rd and irq"},
        {"--pins PB2", "not of the form"},
        {"--mcu stm32", "atmega328p"},
        {"--freq 16", "write it like 16MHz"},
    };
    build_firmware("tb/firmware/copy.c");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = run_firmware("%s", CASES[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, CASES[i][1]);
    }
    Ran ran = lcd1621("firmware \"$BUILD/uno/Counter.elf\" --mcu attiny13");
    assert_status(ran, 2);
    assert_contains(ran.err, "but the attiny13 has 1024 of flash");
}
