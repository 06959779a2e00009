/* The golden model's COM and SEG levels, against the published figure and the physics. */
#include "model_host.h"

#include <math.h>

Test(model_lcd, draws_the_published_figure) {
    static const uint8_t THIRDS[2][8] = {{3, 0, 1, 2, 3, 0, 3, 0}, {1, 2, 3, 0, 1, 2, 3, 0}};
    lcd1621_model chip = chip_named("tm1621");
    write_nibble(&chip, 0, 0xD);
    write_nibble(&chip, 1, 0xA);
    COMMANDS(&chip, bias_command(3, 4), SYS_EN, LCD_ON);
    for (int half = 0; half < 8; half++) {
        cr_expect_eq(STATE(chip).seg[0], 2 * THIRDS[0][half], "half slot %d", half);
        cr_expect_eq(STATE(chip).seg[1], 2 * THIRDS[1][half], "half slot %d", half);
        cr_expect_eq(run_to_change(&chip), 2 * LCD1621_MS * (half + 1));
    }
}

static double expected_rms(unsigned bias, double n, bool on) {
    if (bias == 3)
        return on ? sqrt((1 + (n - 1) / 9) / n) : 1.0 / 3;
    return on ? sqrt((1 + (n - 1) / 4) / n) : sqrt((n - 1) / (4 * n));
}

/* `chip` is at the start of a frame. */
static void check_dot(lcd1621_model chip, unsigned seg, unsigned com, double rms) {
    unsigned halves = 2U * STATE(chip).settings.commons;
    int sum = 0, squares = 0;
    for (unsigned half = 0; half < halves; half++) {
        int across = STATE(chip).seg[seg] - STATE(chip).com[com];
        sum += across;
        squares += across * across;
        run_to_change(&chip);
    }
    cr_assert_eq(sum, 0, "DC on SEG%u, COM%u", seg, com);
    cr_assert_float_eq(sqrt((double)squares / halves) / 6, rms, 1e-12, "SEG%u, COM%u", seg, com);
}

Test(model_lcd, every_dot_has_no_dc_and_the_rms_of_the_formulas) {
    for (unsigned bias = 2; bias <= 3; bias++) {
        for (unsigned commons = 2; commons <= 4; commons++) {
            lcd1621_model chip = chip_named("ht1621");
            for (unsigned seg = 0; seg < 32; seg++)
                write_nibble(&chip, seg, seg % 16);
            COMMANDS(&chip, bias_command(bias, commons), SYS_EN, LCD_ON);
            for (unsigned seg = 0; seg < 32; seg++) {
                for (unsigned com = 0; com < commons; com++)
                    check_dot(chip, seg, com, expected_rms(bias, commons, seg >> com & 1));
            }
        }
    }
}

Test(model_lcd, frames_last_as_long_as_the_datasheets_say) {
    static const struct {
        const char *part;
        unsigned source;
        lcd1621_time slot;
    } CASES[] = {
        {"cms1621", RC_256K, 4 * LCD1621_MS},   {"cms1621", EXT_256K, 4 * LCD1621_MS},
        {"cms1621", XTAL_32K, LCD1621_S / 256}, {"cs1621b", RC_256K, 3 * LCD1621_MS},
        {"bm1621", RC_256K, 4 * LCD1621_MS},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        for (unsigned commons = 2; commons <= 4; commons++) {
            lcd1621_model chip = chip_named(CASES[i].part);
            COMMANDS(&chip, CASES[i].source, bias_command(3, commons), SYS_EN);
            lcd1621_time end;
            do
                end = run_to_change(&chip);
            while (STATE(chip).half_slot != 0);
            cr_expect_eq(end, commons * CASES[i].slot, "case %zu, %u commons", i, commons);
        }
    }
}

/* In the first half of COM2's slot, with every dot of SEG0 on, and then down to two commons. */
static lcd1621_model with_dropped_common(void) {
    lcd1621_model chip = chip_named("ht1621");
    write_nibble(&chip, 0, 0xF);
    COMMANDS(&chip, SYS_EN, LCD_ON);
    lcd1621_model_run_until(&chip, 9 * LCD1621_MS);
    COMMANDS(&chip, bias_command(3, 2));
    return chip;
}

Test(model_lcd, a_dropped_common_ends_its_slot_unselected) {
    lcd1621_model chip = with_dropped_common();
    cr_expect_arr_eq(STATE(chip).com, ((uint8_t[]){4, 4, 4, 4}), 4);
    cr_expect_eq(STATE(chip).seg[0], 2);
    cr_expect_eq(run_to_change(&chip), 10 * LCD1621_MS);
    cr_expect_arr_eq(STATE(chip).com, ((uint8_t[]){2, 2, 2, 2}), 4);
    cr_expect_eq(STATE(chip).seg[0], 4);
    cr_expect_eq(run_to_change(&chip), 12 * LCD1621_MS);
    cr_expect_arr_eq(STATE(chip).com, ((uint8_t[]){0, 4, 4, 4}), 4);
    cr_expect_eq(STATE(chip).seg[0], 6);
}

Test(model_lcd, a_jump_out_of_a_dropped_slot_keeps_the_phase) {
    lcd1621_model chip = with_dropped_common();
    lcd1621_model_run_until(&chip, (12 + 1000 * 8 + 6) * LCD1621_MS);
    cr_expect_eq(STATE(chip).half_slot, 3);
}

Test(model_lcd, a_common_that_is_restored_in_its_slot_is_selected_again) {
    lcd1621_model chip = with_dropped_common();
    COMMANDS(&chip, bias_command(3, 4));
    cr_expect_arr_eq(STATE(chip).com, ((uint8_t[]){4, 4, 0, 4}), 4);
    lcd1621_model_run_until(&chip, 12 * LCD1621_MS);
    cr_expect_arr_eq(STATE(chip).com, ((uint8_t[]){4, 4, 4, 0}), 4);
}

/* `segs` has a character for each address: '#' where there is a pin. */
static void check_seg_pins(const char *part, const char *segs, bool ram_is_whole) {
    lcd1621_model chip = chip_named(part);
    COMMANDS(&chip, SYS_EN, LCD_ON);
    for (unsigned address = 0; address < 32; address++) {
        write_nibble(&chip, address, 0x1);
        bool has_pin = segs[address] == '#';
        cr_expect_eq(STATE(chip).ram[address], has_pin || ram_is_whole, "%s %u", part, address);
        cr_expect_eq(STATE(chip).seg[address], has_pin ? 6 : 0, "%s %u", part, address);
    }
    lcd1621_model_run_until(&chip, 7 * LCD1621_MS); /* COM1, second half */
    for (unsigned address = 0; address < 32; address++)
        cr_expect_eq(STATE(chip).seg[address], segs[address] == '#' ? 4 : 0);
}

Test(model_lcd, a_seg_that_the_part_lacks_stays_at_zero) {
    check_seg_pins("cms1621", "################################", true);
    check_seg_pins("cms1621e", "######...#######################", true);
    check_seg_pins("bm1621", "#.#.#.#.#.#.#.###.#.#.#.#.#.####", false);
}

Test(model_lcd, a_source_with_no_ticks_freezes_the_outputs) {
    const lcd1621_model chips[] = {
        powered_on(lcd1621_find_part("tm1621", "lqfp44"), NOMINAL_CLOCKS),
        powered_on(lcd1621_find_part("tm1621", "ssop48"), (lcd1621_clocks){.rc_hz = 256000}),
    };
    for (size_t i = 0; i < 4; i++) {
        lcd1621_model chip = chips[i / 2];
        COMMANDS(&chip, SYS_EN, LCD_ON, TONE_ON);
        lcd1621_model_run_until(&chip, 5 * LCD1621_MS);
        COMMANDS(&chip, i % 2 ? XTAL_32K : EXT_256K);
        cr_expect_eq(lcd1621_model_next_change(&chip), LCD1621_NEVER);
        lcd1621_model_run_until(&chip, 1003 * LCD1621_MS);
        cr_expect_arr_eq(STATE(chip).com, ((uint8_t[]){4, 0, 4, 4}), 4);
        cr_expect(STATE(chip).bz_n);
    }
}
