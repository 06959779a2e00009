/* The golden model's serial interface, and its commands against the datasheets' bit patterns. */
#include "model_host.h"

#include <stddef.h>

#define SETS(field, value) offsetof(lcd1621_settings, field), value

/* One row for each setting that a command changes. `parts` is 's' if CS1621B has it too, 'b' if
 * BM1621 has, and 't' if TM1621C and D have. */
static const struct {
    const char *pattern, *parts;
    size_t offset;
    uint8_t value;
} EFFECTS[] = {
    {"00000000", "sbt", SETS(sys_en, false)},
    {"00000000", "sbt", SETS(lcd_on, false)},
    {"00000001", "sbt", SETS(sys_en, true)},
    {"00000010", "sbt", SETS(lcd_on, false)},
    {"00000011", "sbt", SETS(lcd_on, true)},
    {"00000100", "b", SETS(timer, LCD1621_TIMER_OFF)},
    {"00000101", "b", SETS(timer, LCD1621_TIMER_OFF)},
    {"00000110", "", SETS(timer, LCD1621_TIMER_MODE)},
    {"00000111", "", SETS(timer, LCD1621_WDT_MODE)},
    {"00001000", "s", SETS(tone_on, false)},
    {"00001001", "s", SETS(tone_on, true)},
    {"000101XX", "t", SETS(source, LCD1621_XTAL)},
    {"000110XX", "st", SETS(source, LCD1621_RC)},
    {"000111XX", "", SETS(source, LCD1621_EXT)},
    {"0010XXX0", "sbt", SETS(bias, 2)},
    {"0010XXX1", "sbt", SETS(bias, 3)},
    {"001000XX", "sbt", SETS(commons, 2)},
    {"001001XX", "sbt", SETS(commons, 3)},
    {"00101XXX", "sbt", SETS(commons, 4)},
    {"010XXXXX", "s", SETS(tone_2k, false)},
    {"011XXXXX", "s", SETS(tone_2k, true)},
    {"100X0XXX", "", SETS(irq_en, false)},
    {"100X1XXX", "", SETS(irq_en, true)},
    {"101XX000", "", SETS(rate, 0)},
    {"101XX001", "", SETS(rate, 1)},
    {"101XX010", "", SETS(rate, 2)},
    {"101XX011", "", SETS(rate, 3)},
    {"101XX100", "", SETS(rate, 4)},
    {"101XX101", "", SETS(rate, 5)},
    {"101XX110", "", SETS(rate, 6)},
    {"101XX111", "", SETS(rate, 7)},
    {"11100000", "sbt", SETS(test_mode, true)},
    {"11100011", "sbt", SETS(test_mode, false)},
};

static bool matches(const char *pattern, unsigned byte) {
    for (unsigned i = 0; i < 8; i++) {
        if (pattern[i] != 'X' && (pattern[i] == '1') != (byte >> (7 - i) & 1))
            return false;
    }
    return true;
}

static void check_every_byte(lcd1621_model before, const char *name) {
    const char *letter = strcmp(name, "cs1621b") == 0                                   ? "s"
                         : strcmp(name, "bm1621") == 0                                  ? "b"
                         : strcmp(name, "tm1621c") == 0 || strcmp(name, "tm1621d") == 0 ? "t"
                                                                                        : "";
    for (unsigned byte = 0; byte < 256; byte++) {
        lcd1621_settings expected = STATE(before).settings;
        for (size_t i = 0; i < sizeof EFFECTS / sizeof *EFFECTS; i++) {
            if (matches(EFFECTS[i].pattern, byte) && strstr(EFFECTS[i].parts, letter))
                ((uint8_t *)&expected)[EFFECTS[i].offset] = EFFECTS[i].value;
        }
        lcd1621_model chip = before;
        COMMANDS(&chip, byte);
        cr_assert_arr_eq(&STATE(chip).settings, &expected, sizeof expected, "%s, %02X", name, byte);
    }
}

Test(model_serial, every_byte_does_on_every_part_what_its_table_says) {
    for (size_t i = 0; lcd1621_part_at(i); i++) {
        lcd1621_model chip = powered_on(lcd1621_part_at(i), NOMINAL_CLOCKS);
        check_every_byte(chip, lcd1621_part_at(i)->name);
        COMMANDS(&chip, SYS_EN, LCD_ON, TIMER_EN, TONE_ON, XTAL_32K, bias_command(2, 2), TONE_2K,
                 IRQ_EN, F1, TEST_MODE);
        check_every_byte(chip, lcd1621_part_at(i)->name);
    }
}

Test(model_serial, powers_on_dark_and_silent) {
    const lcd1621_state expected = {
        .data = LCD1621_RELEASED,
        .settings = {.bias = 3, .commons = 4, .source = LCD1621_RC, .rate = 7},
        .serial = LCD1621_IDLE,
    };
    lcd1621_model chip = chip_named("cms1621");
    cr_expect_arr_eq(&STATE(chip), &expected, sizeof expected);
    cr_expect_eq(lcd1621_model_next_change(&chip), LCD1621_NEVER);
}

Test(model_serial, says_what_it_takes_next) {
    static const struct {
        const char *part;
        unsigned mode;
        lcd1621_serial after_mode, after_address;
    } CASES[] = {
        {"ht1621", 4, LCD1621_COMMAND, LCD1621_COMMAND},
        {"ht1621", 5, LCD1621_WRITE_ADDRESS, LCD1621_WRITE},
        {"ht1621", 6, LCD1621_READ_ADDRESS, LCD1621_READ},
        {"cms1621c", 6, LCD1621_READ_ADDRESS, LCD1621_READ},
        {"bm1621", 6, LCD1621_IGNORE, LCD1621_IGNORE},
        {"ht1621", 7, LCD1621_IGNORE, LCD1621_IGNORE},
        {"ht1621", 1, LCD1621_IGNORE, LCD1621_IGNORE},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        lcd1621_model chip = chip_named(CASES[i].part);
        lcd1621_model_set_pin(&chip, LCD1621_CS, LCD1621_LOW);
        for (unsigned bit = 0; bit < 9; bit++) {
            cr_expect_eq(STATE(chip).serial, bit < 3 ? LCD1621_MODE : CASES[i].after_mode);
            clock_in(&chip, CASES[i].mode << 6 >> (8 - bit), 1);
        }
        cr_expect_eq(STATE(chip).serial, CASES[i].after_address, "case %zu", i);
        lcd1621_model_set_pin(&chip, LCD1621_CS, LCD1621_RELEASED);
        cr_expect_eq(STATE(chip).serial, LCD1621_IDLE);
    }
}

Test(model_serial, ignores_everything_until_cs_has_been_high) {
    lcd1621_model chip;
    lcd1621_model_init(&chip, &(lcd1621_model_desc){.starts_low = {[LCD1621_CS] = true}});
    cr_expect_eq(STATE(chip).serial, LCD1621_IGNORE);
    write_nibble(&chip, 0, 0x5); /* ends by raising /CS */
    write_nibble(&chip, 1, 0x6);
    cr_expect_arr_eq(STATE(chip).ram, ((uint8_t[]){0, 6}), 2);
}

static lcd1621_level clock_out(lcd1621_model *chip) {
    lcd1621_model_set_pin(chip, LCD1621_RD, LCD1621_LOW);
    lcd1621_model_set_pin(chip, LCD1621_RD, LCD1621_HIGH);
    return STATE(*chip).data;
}

Test(model_serial, a_long_read_goes_round_the_64_addresses) {
    lcd1621_model chip = chip_named("ht1621");
    for (unsigned address = 0; address < 64; address++)
        write_nibble(&chip, address, 1 + address % 15);
    lcd1621_model_set_pin(&chip, LCD1621_CS, LCD1621_LOW);
    clock_in(&chip, 6U << 6 | 30, 9);
    for (unsigned bit = 0; bit < 4 * 200; bit++) {
        unsigned address = (30 + bit / 4) % 64;
        unsigned nibble = address < 32 ? 1 + address % 15 : 0;
        cr_assert_eq(clock_out(&chip), nibble >> bit % 4 & 1, "bit %u", bit);
    }
}

Test(model_serial, rd_does_nothing_where_there_is_no_such_pin) {
    lcd1621_model chip = powered_on(lcd1621_find_part("cms1621", "lqfp44"), NOMINAL_CLOCKS);
    lcd1621_model_set_pin(&chip, LCD1621_CS, LCD1621_LOW);
    clock_in(&chip, 6U << 6, 9);
    cr_expect_eq(clock_out(&chip), LCD1621_RELEASED);
}

Test(model_serial, releasing_a_high_pin_is_no_edge) {
    lcd1621_model chip = chip_named("ht1621");
    lcd1621_model_set_pin(&chip, LCD1621_CS, LCD1621_LOW);
    for (int i = 0; i < 3; i++) {
        lcd1621_model_set_pin(&chip, LCD1621_WR, LCD1621_RELEASED);
        lcd1621_model_set_pin(&chip, LCD1621_WR, LCD1621_HIGH);
    }
    cr_expect_eq(STATE(chip).serial, LCD1621_MODE);
}

Test(model_serial, a_pin_that_is_no_input_changes_nothing) {
    lcd1621_model chip = chip_named("ht1621"), before;
    memcpy(&before, &chip, sizeof chip);
    lcd1621_model_set_pin(&chip, (lcd1621_pin)LCD1621_INPUTS, LCD1621_LOW);
    lcd1621_model_set_pin(&chip, (lcd1621_pin)-1, LCD1621_LOW);
    cr_assert_arr_eq(&chip, &before, sizeof chip);
}
