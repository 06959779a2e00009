/* The public C API. */
#include "support.h"

#include <lcd1621.h>
#include <math.h>
#include <pthread.h>
#include <unistd.h>

#define LIGHT_UP "100 001010010 000000010 000000110"

static void drive(lcd1621_chip *chip, lcd1621_pin pin, bool high) {
    lcd1621_set_pin(chip, pin, high);
    lcd1621_wait(chip, 5 * LCD1621_US);
}

static void transfer(lcd1621_chip *chip, const char *bits) {
    drive(chip, LCD1621_CS, false);
    for (; *bits; bits += 1 + (bits[1] == ' ')) {
        lcd1621_set_pin(chip, LCD1621_DATA, *bits == '1');
        drive(chip, LCD1621_WR, false);
        drive(chip, LCD1621_WR, true);
    }
    drive(chip, LCD1621_CS, true);
}

static lcd1621_chip *open_chip(lcd1621_desc desc) {
    lcd1621_error error;
    lcd1621_chip *chip = lcd1621_open(&desc, &error);
    cr_assert(chip, "%s", error.text);
    return chip;
}

Test(library, every_engine_shows_the_published_figure) {
    for (lcd1621_engine engine = LCD1621_ENGINE_BOTH; engine <= LCD1621_ENGINE_MODEL; engine++) {
        lcd1621_chip *chip = open_chip((lcd1621_desc){
            .part = "TM1621", .vlcd = 3, .engine = engine, .glass = "datasheet-digit"});
        transfer(chip, "101 000000 1011 0101");
        transfer(chip, LIGHT_UP);
        cr_assert_str_eq(lcd1621_ram(chip), "DA000000000000000000000000000000");
        lcd1621_wait_frames(chip, 1);
        lcd1621_wait(chip, LCD1621_MS); /* the first half of COM0's slot */
        cr_assert(lcd1621_com_volts(chip, 0) == 0 && lcd1621_com_volts(chip, 1) == 2);
        cr_assert(lcd1621_seg_volts(chip, 0) == 3 && lcd1621_seg_volts(chip, 1) == 1);
        cr_assert(lcd1621_is_lit(chip, 0, 0) && !lcd1621_is_lit(chip, 1, 0));
        cr_assert_float_eq(lcd1621_dot_volts(chip, 0, 0), sqrt(3), 1e-6);
        cr_assert_float_eq(lcd1621_dot_volts(chip, 1, 0), 1, 1e-6);
        cr_assert_str_eq(lcd1621_text(chip), "2");
        cr_assert(lcd1621_finish(chip, NULL));
        cr_assert_eq(lcd1621_frames_checked(chip) > 0, engine == LCD1621_ENGINE_BOTH);
        cr_assert_eq(lcd1621_mismatches(chip) + lcd1621_count_findings(chip, NULL), 0);
        lcd1621_close(chip);
    }
}

Test(library, icons_have_names) {
    lcd1621_chip *chip = open_chip((lcd1621_desc){.glass = "six-digit"});
    transfer(chip, LIGHT_UP);
    transfer(chip, "101 000110 1000");
    lcd1621_wait_frames(chip, 1);
    cr_assert(lcd1621_is_icon_lit(chip, "battery1") && lcd1621_is_icon_lit(chip, "Battery1"));
    cr_assert(!lcd1621_is_icon_lit(chip, "battery2") && !lcd1621_is_icon_lit(chip, NULL));
    lcd1621_close(chip);
}

Test(library, a_frozen_scan_puts_dc_on_a_dot) {
    lcd1621_chip *chip = open_chip((lcd1621_desc){.nothing_on_osci = true});
    transfer(chip, "101 000000 1000");
    transfer(chip, LIGHT_UP);
    lcd1621_wait_frames(chip, 1);
    cr_assert_float_eq(lcd1621_dot_volts(chip, 0, 0), 5 / sqrt(3), 1e-6);
    transfer(chip, "100 000101000"); /* XTAL, while COM0 is selected */
    cr_assert_float_eq(lcd1621_dot_volts(chip, 0, 0), 5, 1e-6);
    transfer(chip, "100 000000100"); /* LCD OFF */
    cr_assert_eq(lcd1621_dot_volts(chip, 0, 0), 0);
    lcd1621_close(chip);
}

Test(library, the_finish_explains_a_blank_glass_and_ends_the_run) {
    lcd1621_chip *chip = lcd1621_open(NULL, NULL);
    transfer(chip, "100 000000010");
    transfer(chip, "101 000000 1111");
    cr_assert_eq(lcd1621_count_findings(chip, "lcd-off"), 0);
    cr_assert_eq(lcd1621_count_findings(chip, "lcd_off"), UINT64_MAX);
    cr_assert(lcd1621_finish(chip, NULL) && lcd1621_finish(chip, NULL));
    lcd1621_finding finding;
    cr_assert(lcd1621_finding_at(chip, 0, &finding));
    cr_assert_str_eq(finding.rule, "lcd-off");
    cr_assert(finding.severity >= LCD1621_WARNING && finding.count == 1);
    assert_contains(lcd1621_report_json(chip), finding.message);
    assert_contains(lcd1621_report(chip), finding.cure);
    cr_assert_not(lcd1621_finding_at(chip, 99, &finding));
    cr_assert(!lcd1621_is_lit(chip, 0, 0) && lcd1621_dot_volts(chip, 0, 0) == 0);

    lcd1621_time end = lcd1621_now(chip);
    transfer(chip, "101 000000 0000");
    lcd1621_wait_frames(chip, 1);
    cr_assert(lcd1621_now(chip) == end && lcd1621_get_state(chip)->ram[0] == 0xF);
    lcd1621_close(chip);
}

Test(library, a_wrong_desc_is_refused_with_its_cause) {
    const struct {
        lcd1621_desc desc;
        const char *cause;
    } CASES[] = {
        {{.part = "ht1622"}, "no chip 'ht1622'"},
        {{.package = "dip8"}, "dip8"},
        {{.vdd = 12}, "VDD"},
        {{.vdd = NAN}, "VDD"},
        {{.vdd = 3, .vlcd = 5}, "VLCD"},
        {{.engine = 7}, "not an lcd1621_engine"},
        {{.clocks.rc_hz = 4000000000}, "10 MHz"},
        {{.reserved[7] = ""}, "was not zeroed"},
        {{.glass = "no-such.glass"}, "no-such.glass"},
        {{.wave = "no/such/run.png"}, "run.png: a waveform's name must end in .vcd or .fst"},
        {{.wave = "no/such/folder.vcd"}, "no/such/folder.vcd"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lcd1621_error error;
        cr_assert(!lcd1621_open(&CASES[i].desc, &error) && !lcd1621_open(&CASES[i].desc, NULL));
        assert_contains(error.text, CASES[i].cause);
    }
}

Test(library, wild_arguments_are_harmless) {
    lcd1621_chip *chip = open_chip((lcd1621_desc){.engine = LCD1621_ENGINE_MODEL});
    lcd1621_set_pin(chip, 9, LCD1621_LOW);
    lcd1621_set_pin(chip, LCD1621_DATA, LCD1621_LOW);
    cr_assert_not(lcd1621_read_data(chip));
    lcd1621_set_pin(chip, LCD1621_DATA, 0x80);
    cr_assert(lcd1621_read_data(chip));
    lcd1621_wait(chip, -5);
    cr_assert_eq(lcd1621_now(chip), 0);
    transfer(chip, LIGHT_UP);
    lcd1621_wait(chip, INT64_MAX);
    lcd1621_wait_frames(chip, UINT32_MAX);
    cr_assert_eq(lcd1621_now(chip), LCD1621_TIME_LIMIT);
    cr_assert(!lcd1621_is_lit(chip, 4, 0) && lcd1621_seg_volts(chip, 32) == 0 &&
              lcd1621_com_volts(chip, 4) == 0 && lcd1621_dot_volts(chip, 0, 999) == 0);
    cr_assert_str_empty(lcd1621_text(chip));
    lcd1621_close(chip);
    lcd1621_close(NULL);
}

Test(library, only_a_finished_run_replaces_the_waveform) {
    const char *path = scratch_file("run.vcd", "earlier");
    lcd1621_close(open_chip((lcd1621_desc){.wave = path}));
    cr_assert_str_eq(shell("cd \"$SCRATCH\" && ls && cat run.vcd").out, "run.vcd\nearlier");
    lcd1621_chip *chip = open_chip((lcd1621_desc){.wave = path});
    transfer(chip, LIGHT_UP);
    cr_assert(lcd1621_finish(chip, NULL));
    assert_contains(file_text(path), "com0_v");
    lcd1621_close(chip);
}

enum { THREADS = 4 };

typedef struct {
    const char *bits, *wave;
    char text[8];
} Job;

/* Opens two chips and closes the first one first, since Verilator keeps a pointer per thread. */
static void *show_a_digit(void *self) {
    Job *job = self;
    lcd1621_chip *idle = lcd1621_open(NULL, NULL);
    lcd1621_chip *chip =
        lcd1621_open(&(lcd1621_desc){.glass = "six-digit", .wave = job->wave}, NULL);
    transfer(chip, LIGHT_UP);
    lcd1621_close(idle);
    transfer(chip, job->bits);
    lcd1621_wait_frames(chip, 20);
    if (lcd1621_finish(chip, NULL))
        snprintf(job->text, sizeof job->text, "%s", lcd1621_text(chip));
    return chip;
}

Test(library, chips_on_different_threads_share_nothing) {
    Job jobs[THREADS] = {{.bits = "101 000000 01100000", .wave = scratch_path("1.fst")},
                         {.bits = "101 000000 00111110", .wave = scratch_path("2.fst")},
                         {.bits = "101 000000 01111010", .wave = scratch_path("3.vcd")},
                         {.bits = "101 000000 01100011", .wave = scratch_path("4.vcd")}};
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        cr_assert_eq(pthread_create(&threads[i], NULL, show_a_digit, &jobs[i]), 0);
    for (int i = 0; i < THREADS; i++) {
        void *chip;
        pthread_join(threads[i], &chip);
        lcd1621_close(chip);
        cr_assert_str_eq(jobs[i].text, text_of("%d", i + 1));
        cr_assert_eq(access(jobs[i].wave, R_OK), 0);
    }
}
