/* A host for tests of the golden model alone. Its transfers take no time, so that an expected time
 * is a whole number of ticks. */
#ifndef TB_UNIT_MODEL_HOST_H
#define TB_UNIT_MODEL_HOST_H

#include "lcd1621/model.h"

#include <criterion/criterion.h>
#include <string.h>

enum {
    SYS_EN = 0x01,
    LCD_ON = 0x03,
    TIMER_EN = 0x06,
    WDT_EN = 0x07,
    TONE_ON = 0x09,
    CLR_WDT = 0x0E,
    XTAL_32K = 0x14,
    RC_256K = 0x18,
    EXT_256K = 0x1C,
    TONE_4K = 0x40,
    TONE_2K = 0x60,
    IRQ_EN = 0x88,
    F1 = 0xA0,
    F128 = 0xA7,
    TEST_MODE = 0xE0,
};

#define NOMINAL_CLOCKS ((lcd1621_clocks){256000, 32768, 256000})
#define STATE(chip) (*lcd1621_model_state(&(chip)))

static inline unsigned bias_command(unsigned bias, unsigned commons) {
    return 0x20 + 4 * (commons - 2) + (bias - 2);
}

static inline lcd1621_model powered_on(const lcd1621_part *part, lcd1621_clocks clocks) {
    cr_assert_not_null(part);
    lcd1621_model chip;
    lcd1621_model_init(&chip, &(lcd1621_model_desc){.part = part, .clocks = clocks});
    return chip;
}

static inline lcd1621_model chip_named(const char *name) {
    return powered_on(lcd1621_find_part(name, NULL), NOMINAL_CLOCKS);
}

/* High bit first. */
static inline void clock_in(lcd1621_model *chip, unsigned value, unsigned bits) {
    while (bits--) {
        lcd1621_model_set_pin(chip, LCD1621_WR, LCD1621_LOW);
        lcd1621_model_set_pin(chip, LCD1621_DATA, value >> bits & 1 ? LCD1621_HIGH : LCD1621_LOW);
        lcd1621_model_set_pin(chip, LCD1621_WR, LCD1621_HIGH);
    }
}

static inline void transfer(lcd1621_model *chip, unsigned value, unsigned bits) {
    lcd1621_model_set_pin(chip, LCD1621_CS, LCD1621_LOW);
    clock_in(chip, value, bits);
    lcd1621_model_set_pin(chip, LCD1621_CS, LCD1621_HIGH);
}

static inline void send_each(lcd1621_model *chip, const unsigned *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        transfer(chip, 4U << 9 | bytes[i] << 1, 12);
}

#define COMMANDS(chip, ...)                                                                        \
    send_each(chip, (unsigned[]){__VA_ARGS__}, sizeof((unsigned[]){__VA_ARGS__}) / sizeof(unsigned))

static inline void write_nibble(lcd1621_model *chip, unsigned address, unsigned nibble) {
    unsigned bits = 5U << 6 | address;
    for (unsigned d = 0; d < 4; d++)
        bits = bits << 1 | (nibble >> d & 1);
    transfer(chip, bits, 13);
}

/* Returns the time that it ran to. */
static inline lcd1621_time run_to_change(lcd1621_model *chip) {
    lcd1621_time time = lcd1621_model_next_change(chip);
    cr_assert_neq(time, LCD1621_NEVER);
    lcd1621_model_run_until(chip, time);
    return time;
}

static inline bool look_alike(const lcd1621_model *a, const lcd1621_model *b) {
    return memcmp(lcd1621_model_state(a), lcd1621_model_state(b), sizeof(lcd1621_state)) == 0;
}

#endif
