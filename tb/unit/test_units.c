#include "support.h"

#include "base/units.h"
#include "engine/ticks.h"

Test(units, times_convert_exactly) {
    static const struct {
        const char *text;
        lcd1621_time time;
    } CASES[] = {
        {"0", 0},
        {"1ps", 1},
        {"250us", 250000000},
        {"250 \xC2\xB5s", 250000000},
        {"1.5 MS", 1500000000},
        {".5s", 500000000000},
        {"0.0004ns", 0},
        {"0.0005ns", 1},
        {"2min", 120000000000000},
        {"1.5h", 5400000000000000},
        {"4000000.000000000001s", 4000000000000000001},
        {"1.00000000000000000000000000000000s", 1000000000000},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lcd1621_time time = -1;
        Failure failure;
        cr_assert(parse_time(CASES[i].text, &time, &failure), "%s", failure.text);
        cr_assert_eq(time, CASES[i].time, "%s", CASES[i].text);
        cr_assert(parse_time(exact_time_text(time).text, &time, &failure));
        cr_assert_eq(time, CASES[i].time, "%s, written and read again", CASES[i].text);
    }
}

Test(units, bad_times_are_refused) {
    static const char *const CASES[] = {
        "", "5", "ms", "-1ms", "1,5ms", "1e3s", "1.2.3s", "1201h", "99999999999999999999999999s"};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        lcd1621_time time;
        Failure failure;
        cr_assert_not(parse_time(CASES[i], &time, &failure), "%s", CASES[i]);
        assert_contains(failure.text, CASES[i]);
    }
}

Test(units, oscillators_take_whole_hertz) {
    uint32_t hz;
    Failure failure;
    cr_assert(parse_oscillator_hz("32.768kHz", &hz, &failure) && hz == 32768);
    cr_assert(parse_oscillator_hz("0.197 MHZ", &hz, &failure) && hz == 197000);
    cr_assert_not(parse_oscillator_hz("1.5Hz", &hz, &failure));
    cr_assert_not(parse_oscillator_hz("0Hz", &hz, &failure));
    cr_assert(strstr(failure.text, "from 1 Hz to 10 MHz"));
    cr_assert_not(parse_oscillator_hz("10000001", &hz, &failure));
}

Test(units, counts_stop_at_their_bound) {
    uint64_t count;
    Failure failure;
    cr_assert(parse_count("0x3F", 63, &count, &failure) && count == 63);
    cr_assert(parse_count("010", 63, &count, &failure) && count == 10);
    cr_assert(parse_count("18446744073709551615", UINT64_MAX, &count, &failure));
    static const char *const BAD[] = {"64", "0x40", "", "0x", "1F", "-1", "1 "};
    for (size_t i = 0; i < COUNT_OF(BAD); i++)
        cr_assert_not(parse_count(BAD[i], 63, &count, &failure), "%s", BAD[i]);
    cr_assert_not(parse_count("18446744073709551616", UINT64_MAX, &count, &failure));
}

Test(units, texts_round_and_pick_a_unit) {
    cr_assert_str_eq(time_text(1666667).text, "1.667 us");
    cr_assert_str_eq(time_text(999960000).text, "1 ms");
    cr_assert_str_eq(time_text(-1250).text, "-1.25 ns");
    cr_assert_str_eq(frequency_text(32768).text, "32.768 kHz");
    cr_assert_str_eq(frequency_text(0.9765625).text, "0.97656 Hz");
    cr_assert_str_eq(frequency_text(12e6).text, "12 MHz");
    cr_assert_str_eq(volts_text(5.0 / 3).text, "1.667 V");
}

Test(units, ticks_do_not_drift_or_overflow) {
    cr_assert_eq(time_of_tick(1, 32768), 30517578);
    cr_assert_eq(time_of_tick(32768ULL * 86400 * 50, 32768), LCD1621_TIME_LIMIT);
    static const uint32_t RATES[] = {1, 32768, 197000, 256000, 9999991, LCD1621_MAX_HZ};
    for (size_t i = 0; i < COUNT_OF(RATES); i++) {
        uint32_t hz = RATES[i];
        for (uint64_t tick = 1; tick < ticks_by(LCD1621_TIME_LIMIT, hz); tick = tick * 3 + 1) {
            cr_assert_eq(ticks_by(time_of_tick(tick, hz), hz), tick);
            cr_assert_eq(ticks_by(time_of_tick(tick, hz) - 1, hz), tick - 1);
        }
    }
}
