/* cc test_display.c display.c $(pkg-config --cflags --libs lcd1621) -lcriterion */
#include "board.h"
#include "display.h"

#include <criterion/criterion.h>
#include <lcd1621.h>

/* The board, on a simulated chip. */

static lcd1621_chip *chip;
static const lcd1621_pin WIRES[] = {LCD1621_CS, LCD1621_WR, LCD1621_RD, LCD1621_DATA};

void gpio_write(Gpio pin, bool high) {
    lcd1621_set_pin(chip, WIRES[pin], high);
}

bool gpio_read(Gpio pin) {
    lcd1621_set_pin(chip, WIRES[pin], LCD1621_RELEASED);
    return lcd1621_read_data(chip);
}

void delay_us(unsigned us) {
    lcd1621_wait(chip, us * LCD1621_US);
}

/* The tests. */

static void power_on(const char *part, double vdd) {
    lcd1621_error error;
    chip = lcd1621_open(&(lcd1621_desc){.part = part, .vdd = vdd, .glass = "six-digit"}, &error);
    cr_assert(chip, "%s", error.text);
    display_init();
}

static void power_off(void) {
    lcd1621_close(chip);
}

static const char *shown(void) {
    lcd1621_wait_frames(chip, 1);
    return lcd1621_text(chip);
}

TestSuite(display, .fini = power_off);

Test(display, shows_every_numeral_and_the_point) {
    power_on("ht1621", 5);
    display_number(123456, 0);
    cr_assert_str_eq(shown(), "123456");
    display_number(7890, 1);
    cr_assert_str_eq(shown(), "789.0");
    display_number(5, 2);
    cr_assert_str_eq(shown(), "0.05");
}

Test(display, goes_blank_in_sleep_and_comes_back) {
    power_on("ht1621", 5);
    display_number(42, 0);
    display_sleep();
    cr_assert_str_empty(shown());
    display_init();
    cr_assert_str_eq(shown(), "42");
}

Test(display, reads_back_and_breaks_no_rule_at_5_volts) {
    power_on("ht1621", 5);
    display_number(7, 0);
    cr_assert_eq(display_read_nibble(0), 0xE);
    cr_assert(lcd1621_finish(chip, NULL));
    cr_assert_eq(lcd1621_count_findings(chip, NULL), 0, "%s", lcd1621_report(chip));
}

Test(display, is_too_fast_for_an_ht1621_at_3_volts) {
    power_on("ht1621", 3);
    cr_assert_gt(lcd1621_count_findings(chip, "wr-clock"), 0, "%s", lcd1621_report(chip));
}
