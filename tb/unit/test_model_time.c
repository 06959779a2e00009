/* The golden model's sense of time: stated periods, long spans, and jumping against stepping. */
#include "model_host.h"

static lcd1621_time run_to_irq_edge(lcd1621_model *chip) {
    bool was_low = STATE(*chip).irq_low;
    lcd1621_time time;
    do
        time = run_to_change(chip);
    while (STATE(*chip).irq_low == was_low && time < 10 * LCD1621_S);
    return time;
}

static const struct {
    unsigned command;
    lcd1621_time period_at_f1;
} SOURCES[] = {{XTAL_32K, LCD1621_S}, {RC_256K, 1024 * LCD1621_MS}, {EXT_256K, 1024 * LCD1621_MS}};

Test(model_time, the_time_base_is_a_square_wave_at_every_rate) {
    for (size_t i = 0; i < 3; i++) {
        for (unsigned rate = 0; rate < 8; rate++) {
            lcd1621_model chip = chip_named("ht1621");
            COMMANDS(&chip, SOURCES[i].command, F1 + rate, TIMER_EN, IRQ_EN, SYS_EN);
            cr_assert_not(STATE(chip).irq_low);
            for (int edge = 1; edge <= 4; edge++)
                cr_assert_eq(run_to_irq_edge(&chip), edge * (SOURCES[i].period_at_f1 >> rate) / 2,
                             "source %zu, rate %u, edge %d", i, rate, edge);
        }
    }
}

Test(model_time, the_watchdog_times_out_after_four_periods_and_stays) {
    for (size_t i = 0; i < 3; i++) {
        for (unsigned rate = 0; rate < 8; rate++) {
            lcd1621_model chip = chip_named("ht1621");
            COMMANDS(&chip, SOURCES[i].command, F1 + rate, WDT_EN, IRQ_EN, SYS_EN);
            cr_assert_eq(run_to_irq_edge(&chip), 4 * SOURCES[i].period_at_f1 >> rate);
            lcd1621_model_run_until(&chip, 3600 * LCD1621_S);
            cr_assert(STATE(chip).irq_low);
            COMMANDS(&chip, CLR_WDT);
            cr_assert_not(STATE(chip).irq_low);
        }
    }
}

Test(model_time, a_clear_between_pulses_makes_the_watchdog_early_by_less_than_one) {
    lcd1621_model chip = chip_named("ht1621");
    COMMANDS(&chip, F1, WDT_EN, IRQ_EN, SYS_EN);
    lcd1621_model_run_until(&chip, 8 * LCD1621_MS - 1); /* pulses come every 4 ms */
    COMMANDS(&chip, CLR_WDT);
    cr_expect_eq(run_to_irq_edge(&chip), (4 + 4096) * LCD1621_MS);
}

Test(model_time, the_tones_are_4_and_2_khz_in_antiphase) {
    for (int low = 0; low < 2; low++) {
        lcd1621_model chip = chip_named("ht1621");
        COMMANDS(&chip, low ? TONE_2K : TONE_4K, TONE_ON, SYS_EN);
        for (int edge = 1; edge <= 100; edge++) {
            cr_assert_eq(run_to_change(&chip), LCD1621_US * edge * (low ? 250 : 125));
            cr_assert_eq(STATE(chip).bz, edge % 2);
            cr_assert_eq(STATE(chip).bz_n, !(edge % 2));
        }
    }
}

Test(model_time, ticks_are_lost_while_stopped_and_come_before_the_pins) {
    const lcd1621_time tick = 3906250;
    for (int late = 0; late < 2; late++) {
        lcd1621_model chip = chip_named("ht1621");
        lcd1621_model_run_until(&chip, 10 * tick - 1 + late);
        COMMANDS(&chip, SYS_EN);
        cr_expect_eq(lcd1621_model_next_change(&chip), (9 + late + 512) * tick);
    }
}

Test(model_time, the_divider_by_8_keeps_its_count_through_xtal) {
    lcd1621_model chip = powered_on(lcd1621_part_at(0), (lcd1621_clocks){1000000, 1000, 0});
    COMMANDS(&chip, SYS_EN);
    lcd1621_model_run_until(&chip, 5 * LCD1621_US);
    COMMANDS(&chip, XTAL_32K);
    lcd1621_model_run_until(&chip, 63 * LCD1621_MS);
    COMMANDS(&chip, RC_256K);
    cr_expect_eq(lcd1621_model_next_change(&chip), 63 * LCD1621_MS + 3 * LCD1621_US);
}

/* The figures come from floor(k * 10^12 / f), worked out with integers of unlimited size. */
Test(model_time, fifty_days_bring_no_drift_and_no_overflow) {
    static const struct {
        uint32_t hz;
        uint8_t half_slot;
        lcd1621_time at, next;
    } CASES[] = {
        {10000000, 4, 4319998999999999999, 4319999000012800000},
        {9999991, 3, 4319998999999999999, 4319999000037500033},
        {315000, 4, 4319998999999999999, 4319999000380952380},
        {197001, 0, 4319998999999999999, 4319999000695427941},
        {32768, 7, 4319998999999999999, 4319999000000000000},
        {7, 6, 4319399999999999999, 4319451428571428571},
        {1, 4, 4319399999999999999, 4319744000000000000},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        lcd1621_model chip = powered_on(lcd1621_part_at(0), (lcd1621_clocks){.rc_hz = CASES[i].hz});
        COMMANDS(&chip, SYS_EN);
        lcd1621_model_run_until(&chip, CASES[i].at);
        cr_expect_eq(STATE(chip).half_slot, CASES[i].half_slot, "%u Hz", CASES[i].hz);
        cr_expect_eq(run_to_change(&chip), CASES[i].next, "%u Hz", CASES[i].hz);
        cr_expect_eq(STATE(chip).half_slot, (CASES[i].half_slot + 1) % 8, "%u Hz", CASES[i].hz);
    }
}

Test(model_time, time_stops_at_the_limit_and_never_goes_back) {
    lcd1621_model chip = chip_named("ht1621");
    COMMANDS(&chip, SYS_EN);
    lcd1621_model_run_until(&chip, 5 * LCD1621_MS);
    lcd1621_model_run_until(&chip, -1);
    COMMANDS(&chip, LCD_ON);
    cr_expect_eq(STATE(chip).half_slot, 2);
    cr_expect_eq(lcd1621_model_next_change(&chip), 6 * LCD1621_MS);

    lcd1621_model_run_until(&chip, LCD1621_NEVER);
    cr_expect_eq(STATE(chip).half_slot, 0); /* 50 days are 270 million frames of 16 ms */
    cr_expect_eq(lcd1621_model_next_change(&chip), LCD1621_NEVER);
}

Test(model_time, a_desc_may_leave_out_the_part_and_overstate_a_frequency) {
    lcd1621_model chip;
    lcd1621_model_init(&chip, &(lcd1621_model_desc){.clocks = {.rc_hz = UINT32_MAX}});
    COMMANDS(&chip, SYS_EN);
    cr_expect_eq(lcd1621_model_next_change(&chip), 512 * (100 * LCD1621_NS));
}

/* ---- Jumping against stepping ---- */

static unsigned below(uint64_t *seed, unsigned limit) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(*seed >> 33) % limit;
}

static unsigned some_command(uint64_t *seed) {
    static const unsigned OFTEN[] = {SYS_EN, LCD_ON, TIMER_EN, WDT_EN, IRQ_EN, F128, RC_256K};
    if (below(seed, 2))
        return OFTEN[below(seed, sizeof OFTEN / sizeof *OFTEN)];
    return below(seed, below(seed, 3) ? 0x30 : 0x100);
}

/* A command that does nothing makes the model count its ticks, whatever it took to be due. */
static void recount(lcd1621_model *chip) {
    COMMANDS(chip, 0xFF);
}

static void step_until(lcd1621_model *chip, lcd1621_time end) {
    for (lcd1621_time next; (next = lcd1621_model_next_change(chip)) <= end;) {
        lcd1621_model just_before = *chip;
        lcd1621_model_run_until(&just_before, next - 1);
        recount(&just_before);
        if (!look_alike(chip, &just_before))
            cr_assert_fail("a change came before %lld", (long long)next);
        lcd1621_model_run_until(chip, next);
        if (look_alike(chip, &just_before))
            cr_assert_fail("no change came at %lld", (long long)next);
    }
    lcd1621_model_run_until(chip, end);
}

Test(model_time, one_jump_equals_stepping_through_every_change) {
    uint64_t seed = 1621;
    for (size_t part = 0; lcd1621_part_at(part); part++) {
        lcd1621_clocks clocks = {197000 + below(&seed, 118000), 32768, 1 + below(&seed, 1000000)};
        lcd1621_model jumper = powered_on(lcd1621_part_at(part), clocks);
        for (unsigned address = 0; address < 32; address++)
            write_nibble(&jumper, address, below(&seed, 16));
        lcd1621_model stepper = jumper;

        lcd1621_time now = 0;
        for (int turn = 0; turn < 2000; turn++) {
            unsigned command = some_command(&seed);
            COMMANDS(&jumper, command);
            COMMANDS(&stepper, command);
            now += (lcd1621_time)below(&seed, 100000000) * (1 << below(&seed, 10));
            lcd1621_model_run_until(&jumper, now);
            step_until(&stepper, now);
            cr_assert(look_alike(&jumper, &stepper), "part %zu, turn %d", part, turn);
        }
    }
}
