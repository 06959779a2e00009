/* The AVR's own units behave as its datasheet says. The programs show what they measure. */
#include "firmware_support.h"

#define CASE_PINS "--pins cs=PB2,wr=PB5,data=PB3"
#define ONE_TO_FOUR "12340000000000000000000000000000"

TestSuite(firmware_units, .init = skip_without_simavr);

static json_t *run_case(const char *name) {
    build_firmware(text_of("-w tb/cases/firmware/%s", name));
    Ran ran = run_firmware(CASE_PINS " --for 1.3s --engine model --json");
    assert_status(ran, 0);
    return json_output(ran);
}

static json_t *run_program(const char *mcu, const char *handlers, const char *body,
                           const char *options) {
    scratch_file("fw.c", text_of("#include \"tell.h\"\n%s\nint main(void) {\nlight_up();\n%s\n"
                                 "for (;;);\n}\n",
                                 handlers, body));
    build_firmware(text_of("-mmcu=%s \"$SCRATCH/fw.c\"", mcu));
    return json_output(run_firmware("--engine model --json %s %s", options,
                                    strstr(options, "--pins") ? "" : BUS_PINS));
}

static unsigned nibble_reversed(char digit) {
    unsigned nibble = (unsigned)(digit <= '9' ? digit - '0' : digit - 'A' + 10);
    return (nibble & 1) << 3 | (nibble & 2) << 1 | (nibble & 4) >> 1 | nibble >> 3;
}

/* What the program gave to tell(). */
static unsigned told(const char *mcu, const char *handlers, const char *body, const char *options) {
    const char *ram = json_text_at(run_program(mcu, handlers, body, options), "ram");
    unsigned value = 0;
    for (int i = 0; i < 4; i++)
        value = value << 4 | nibble_reversed(ram[i]);
    return value;
}

#define assert_near(value, expected, slack)                                                        \
    do {                                                                                           \
        int found = (int)(value);                                                                  \
        cr_assert(abs(found - (int)(expected)) <= (slack), "%d, not %d", found, (int)(expected));  \
    } while (0)

Test(firmware_units, sbi_on_pin_toggles_one_pin) {
    cr_assert_str_eq(json_text_at(run_case("pin-toggle-sbi.c"), "ram"), ONE_TO_FOUR);
    const char *body =
        "PORTD = 0x0F; DDRD = 0xFF; PIND |= 0x80; PIND &= ~1; PIND = 2; tell(PORTD);";
    cr_assert_eq(told("atmega328p", "", body, "--for 2ms"), 0x8D);
    cr_assert_eq(told("atmega8", "", body, "--for 2ms"), 0x0F);
}

Test(firmware_units, sleep_needs_its_enable_bit) {
    cr_assert_str_eq(json_text_at(run_case("sleep-no-se.c"), "ram"), ONE_TO_FOUR);
}

Test(firmware_units, power_down_stops_the_timers) {
    json_t *firmware = json_object_get(run_case("power-down.c"), "firmware");
    cr_assert_str_eq(json_text_at(firmware, "serial"), "wakes in the first second: 1\n");
}

/* The bits come from avr-libc, so this checks the table of families against it. */
Test(firmware_units, every_family_sleeps_in_the_mode_that_is_set) {
    static const char *const MCUS[] = {"atmega8a",   "atmega16a",   "atmega32a",  "atmega128a",
                                       "atmega88a",  "atmega644pa", "atmega2560", "atmega32u4",
                                       "atmega168a", "attiny13a",   "attiny84a",  "attiny85",
                                       "attiny2313a"};
    for (size_t i = 0; i < COUNT_OF(MCUS); i++) {
        unsigned reached = told(MCUS[i], "EMPTY_INTERRUPT(TIMER0_OVERFLOW)",
                                "start_timer0(); sei(); sleep_cpu(); tell(1);"
                                "set_sleep_mode(SLEEP_MODE_IDLE); sleep_mode(); tell(2);"
                                "set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode(); tell(3);",
                                "--for 20ms");
        cr_assert_eq(reached, 2, "%s reached step %u", MCUS[i], reached);
    }
}

Test(firmware_units, a_timer_goes_on_from_where_sleep_stopped_it) {
    const char *body = "WDTCSR = _BV(WDIE); sei(); set_sleep_mode(SLEEP_MODE_PWR_DOWN);"
                       "TCCR1B = 2; _delay_us(500); sleep_mode(); _delay_us(500); tell(TCNT1);";
    assert_near(told("atmega328p", "EMPTY_INTERRUPT(WDT_vect)", body, "--for 20ms"), 2000, 6);
}

/* 32768 Hz / 256 is 128 overflows a second. */
Test(firmware_units, a_watch_crystal_runs_in_power_save_at_any_cpu_clock) {
    const char *handler = "volatile unsigned ticks; ISR(TIMER2_OVF_vect) { ticks++; }";
    const char *start = "ASSR = _BV(AS2); TCCR2B = 1; TIMSK2 = 1; sei();";
    const char *loop = "for (;;) { sleep_mode(); tell(ticks); }";
    static const struct {
        const char *setting;
        unsigned ticks;
    } CASES[] = {
        {"set_sleep_mode(SLEEP_MODE_PWR_SAVE);", 12},
        {"set_sleep_mode(SLEEP_MODE_PWR_SAVE); clock_prescale_set(clock_div_4);", 12},
        {"set_sleep_mode(SLEEP_MODE_PWR_DOWN);", 0},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        cr_assert_eq(told("atmega328p", handler, text_of("%s%s%s", start, CASES[i].setting, loop),
                          "--for 100ms"),
                     CASES[i].ticks, "%s", CASES[i].setting);
}

Test(firmware_units, the_watchdog_interrupts_again_and_again_whatever_the_prescaler) {
    const char *handler = "volatile unsigned ticks; ISR(WDT_vect) { ticks++; }";
    const char *body =
        "WATCHDOG = _BV(WDIE); clock_prescale_set(clock_div_2); sei();"
        "set_sleep_mode(SLEEP_MODE_PWR_DOWN); for (;;) { sleep_mode(); tell(ticks); }";
    cr_assert_eq(told("atmega328p", handler, body, "--for 105ms"), 6);
    cr_assert_eq(told("attiny85", handler, body, "--for 105ms"), 6);
}

Test(firmware_units, a_fed_watchdog_is_quiet_and_both_modes_interrupt_first) {
    json_t *report =
        run_program("atmega328p", "", "wdt_enable(WDTO_15MS); for (;;) wdt_reset();", "--for 20ms");
    cr_assert_null(finding_in(report, "mcu-restart"));
    report = run_program("atmega328p", "EMPTY_INTERRUPT(WDT_vect)",
                         "wdt_enable(WDTO_15MS); WDTCSR |= _BV(WDIE); sei();", "--for 40ms");
    assert_near(1000 *
                    json_real_value(json_object_get(finding_in(report, "mcu-restart"), "first_s")),
                32, 0);
}

Test(firmware_units, the_prescaler_slows_the_cpu_only_after_its_timed_sequence) {
    const char *count = "for (unsigned n = 1;; n++) { _delay_ms(10); tell(n); }";
    static const struct {
        const char *mcu, *setting;
        unsigned rounds;
    } CASES[] = {
        {"atmega328p", "clock_prescale_set(clock_div_4);", 2},
        {"attiny85", "clock_prescale_set(clock_div_2);", 4},
        {"atmega128", "XDIV = 0x80 | (129 - 3);", 3},
        {"atmega328p", "CLKPR = 2;", 9},
        {"atmega328p", "CLKPR = 0x80; _delay_us(1); CLKPR = 2;", 9},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        cr_assert_eq(
            told(CASES[i].mcu, "", text_of("%s%s", CASES[i].setting, count), "--for 100ms"),
            CASES[i].rounds, "%s", CASES[i].setting);
}

Test(firmware_units, power_reduction_stops_a_timer) {
    const char *body = "TCCR1B = 2; power_timer1_disable(); _delay_ms(1); power_timer1_enable();"
                       "_delay_us(100); tell(TCNT1);";
    assert_near(told("atmega328p", "", body, "--for 3ms"), 200, 3);
}

/* Timer1 counts in steps of 0.5 us. */
Test(firmware_units, an_eeprom_write_takes_its_time) {
    const char *body = "TCCR1B = 2; eeprom_write_byte(0, 0x5A); eeprom_busy_wait();"
                       "unsigned took = TCNT1; tell(eeprom_read_byte(0) == 0x5A ? took : 0);";
    assert_near(told("atmega328p", "", body, "--for 12ms"), 6800, 10);
    assert_near(told("atmega8", "", body, "--for 12ms"), 17000, 10);
    const char *handler = "ISR(EE_READY_vect) { EECR = 0; tell(TCNT1); }";
    body = "TCCR1B = 2; eeprom_write_byte(0, 1); EECR |= _BV(EERIE); sei();";
    assert_near(told("atmega328p", handler, body, "--for 12ms"), 6800, 20);
}

Test(firmware_units, a_flag_waits_to_be_enabled_and_a_one_clears_it_alone) {
    const char *handler = "volatile unsigned calls; ISR(INT0_vect) { calls++; }";
    const char *edge = "EICRA = 3; DDRD = 4; PORTD = 4; sei();";
    const char *enable = "EIMSK = 1; _delay_us(5); tell(calls);";
    cr_assert_eq(told("atmega328p", handler, text_of("%s%s", edge, enable), "--for 2ms"), 1);
    cr_assert_eq(told("atmega328p", handler, text_of("%sEIFR = 1;%s", edge, enable), "--for 2ms"),
                 0);
    const char *body = "OCR0A = OCR0B = 9; TCCR0B = 1; _delay_us(40); TCCR0B = 0; TIFR0 = 2;"
                       "TIFR0 |= 1; tell(TIFR0);";
    cr_assert_eq(told("atmega328p", "", body, "--for 2ms"), 4);
}

/* The chip's watchdog pulls /IRQ low within 40 ms. */
Test(firmware_units, irq_wakes_from_power_down_as_the_part_allows) {
    const char *options = "--pins cs=PB2,wr=PB1,data=PB0,irq=PD2 --for 60ms";
    const char *handler = "ISR(INT0_vect) { INT_MASK = 0; }";
    const char *body =
        "command(0x0E); command(0x07); command(0x88); INT_SENSE = SENSE; INT_MASK = "
        "_BV(INT0); sei(); set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode(); tell(1);";
    static const struct {
        const char *mcu;
        int sense;
        unsigned wakes;
    } CASES[] = {{"atmega8", 0, 1}, {"atmega8", 2, 0}, {"atmega644p", 2, 1}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *program = text_of("#define SENSE %d\n%s", CASES[i].sense, handler);
        cr_assert_eq(told(CASES[i].mcu, program, body, options), CASES[i].wakes, "case %zu", i);
    }
}

Test(firmware_units, a_low_level_interrupts_when_it_is_enabled_later) {
    const char *handler =
        "unsigned calls; ISR(INT0_vect) { if (++calls == 3) EIMSK = 0; tell(calls); }";
    const char *body = "command(0x0E); command(0x07); command(0x88); sei();"
                       "while (PIND & 4); _delay_ms(1); EIMSK = 1;";
    cr_assert_eq(told("atmega328p", handler, body, BUS_PINS ",irq=PD2 --for 50ms"), 3);
}

Test(firmware_units, noise_reduction_starts_a_conversion_and_wakes_at_its_end) {
    const char *body = "ADCSRA = _BV(ADEN) | _BV(ADIE) | 7; sei(); set_sleep_mode(SLEEP_MODE_ADC);"
                       "sleep_mode(); tell(7);";
    cr_assert_eq(told("atmega328p", "EMPTY_INTERRUPT(ADC_vect)", body, "--for 3ms"), 7);
}

Test(firmware_units, the_usi_is_an_spi_master) {
    static const char *const CASES[][3] = {
        {"attiny85", "", "cs=PB3,wr=PB2,data=PB1"},
        {"attiny85", "-DBY_STROBES", "cs=PB3,wr=PB2,data=PB1"},
        {"attiny84a", "", "cs=PA3,wr=PA4,data=PA5"},
        {"attiny2313", "", "cs=PB3,wr=PB7,data=PB6"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        build_firmware(text_of("-mmcu=%s %s tb/firmware/usi.c", CASES[i][0], CASES[i][1]));
        Ran ran = run_firmware("--pins %s --for 5ms --chip ht1621 --json", CASES[i][2]);
        cr_assert_str_eq(json_text_at(json_output(ran), "ram"), "C7E00000000000000000000000000000",
                         "case %zu", i);
        cr_assert_null(finding_in(json_output(ran), "data-hold"));
    }
}

Test(firmware_units, every_kind_of_access_outside_the_ram_is_a_crash) {
    static const char *const CASES[][2] = {
        {"st X, r0", "wrote"},      {"st Y+, r0", "wrote"}, {"std Z+63, r0", "wrote"},
        {"sts 0x900, r0", "wrote"}, {"ld r0, X+", "read"},  {"ldd r0, Y+1", "read"},
        {"pop r0", "read"},         {"st -X, r0", NULL},    {"ld r0, -Y", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        scratch_file("fw.S", text_of("rjmp 0f\n0: ldi r27, 9\n ldi r29, 9\n ldi r31, 8\n"
                                     "ldi r30, 0xC1\n %s\n1: rjmp 1b\n",
                                     CASES[i][0]));
        build_firmware("-nostartfiles \"$SCRATCH/fw.S\"");
        Ran ran = run_firmware(BUS_PINS " --for 10us --engine model");
        if (CASES[i][1])
            assert_contains(ran.out, text_of("it %s outside the RAM", CASES[i][1]));
        else
            assert_lacks(ran.out, "crashed");
    }
}

Test(firmware_units, another_processors_hex_is_named) {
    static const char *const CASES[][2] = {
        {":0800000002000375810780FE78", "an 8051"},
        {":068000008200800420FE56", "an STM8"},
        {":0A0000000010002009000000FEE7D8", "an Arm Cortex-M"},
        {":060000006F00400001A0AA", "a RISC-V"},
        {":06000000831686010228B0", "a PIC"},
        {":06C0000031400004FF3F87", "nothing is at address 0"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *path = scratch_file("fw.hex", text_of("%s\n:00000001FF\n", CASES[i][0]));
        Ran ran = lcd1621("firmware '%s' " BUS_PINS, path);
        assert_status(ran, 2);
        assert_contains(ran.err, CASES[i][1]);
    }
}

Test(firmware_units, what_is_not_simulated_is_reported_when_it_is_used) {
    static const char *const CASES[][3] = {
        {"atmega328p", "UCSR0C = 0xC0; ADCSRA = 0xC0;", "do not move, first used in main (0x"},
        {"atmega328p", "UCSR0C = 0xC0; ADCSRA = 0xC0;", "; the ADC"},
        {"atmega328p", "SPCR = _BV(SPE); SPDR = 1;", "the SPI as a slave"},
        {"atmega328p", "TCCR1A = _BV(COM1A1);", "PWM on one of the chip's pins"},
        {"atmega328p", "TWCR = _BV(TWINT) | _BV(TWSTA) | _BV(TWEN);", "I2C"},
        {"attiny85", "USICR = _BV(USIWM1);", "two-wire"},
        {"attiny85", "PLLCSR = _BV(PLLE);", "the PLL"},
        {"atmega328p", "TCCR0A = _BV(COM0A1); SPCR = _BV(SPE); SPCR |= _BV(MSTR); SPDR = 1;", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        json_t *report = run_program(CASES[i][0], "", CASES[i][1], "--for 2ms");
        json_t *finding = finding_in(report, "mcu-unmodelled");
        cr_assert_eq(finding != NULL, CASES[i][2] != NULL, "%s", CASES[i][1]);
        if (finding)
            assert_contains(json_text_at(finding, "message"), CASES[i][2]);
    }
}

Test(firmware_units, a_divided_clock_is_in_the_report) {
    build_main("light_up(); CLKPR = 0x80; CLKPR = 3; for (;;);");
    assert_contains(run_firmware(BUS_PINS " --for 2ms").out, "divides that clock by 8, to 2 MHz");
}
