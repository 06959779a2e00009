/* Pins, time, SPI and interrupts, as the chip sees them. */
#include <SPI.h>
#include <Wire.h>
#include <avr/sleep.h>

#include <criterion/criterion.h>
#include <criterion/redirect.h>

namespace {

enum { CS_PIN = 10, RD_PIN = 9, IRQ_PIN = 2 };

lcd1621_chip *chip;

lcd1621_chip *wired_chip(const char *pins) {
    lcd1621_desc desc = {};
    desc.part = "ht1621";
    lcd1621_error error;
    lcd1621_chip *made = lcd1621_open(&desc, &error);
    cr_assert(made && lcd1621_arduino_connect(made, pins, &error), "%s", error.text);
    return made;
}

void power_on() {
    chip = wired_chip("cs=SS, wr=SCK, data=MOSI, rd=9, irq=D2");
    for (int pin : {int{CS_PIN}, int{RD_PIN}, int{SCK}, int{MOSI}}) {
        digitalWrite(static_cast<uint8_t>(pin), pin != SCK);
        pinMode(static_cast<uint8_t>(pin), OUTPUT);
    }
}

void power_off() {
    lcd1621_arduino_reset();
    lcd1621_close(chip);
}

/* Sixteen bits, of which the chip drops those that it does not need. */
void shift_word(unsigned bits, uint8_t select = CS_PIN) {
    digitalWrite(select, LOW);
    shiftOut(MOSI, SCK, MSBFIRST, highByte(bits));
    shiftOut(MOSI, SCK, MSBFIRST, lowByte(bits));
    digitalWrite(select, HIGH);
}

void command(unsigned code) {
    shift_word(0x8000 | code << 5);
}

/* Writes D0 = 1, D1 = 0, D2 = 1, D3 = 1, which is D, to address 0. */
const uint16_t WRITE_D = 0xA058;

unsigned first_nibble(const lcd1621_chip *of = chip) {
    return lcd1621_get_state(of)->ram[0];
}

} // namespace

TestSuite(board, .init = power_on, .fini = power_off);

Test(board, the_cost_of_a_pin_decides_the_timing) {
    lcd1621_time start = lcd1621_now(chip);
    shift_word(WRITE_D);
    cr_assert_eq(lcd1621_now(chip) - start, 50 * (3750 * LCD1621_NS));
    cr_assert_eq(first_nibble(), 0xD);
    cr_assert_eq(lcd1621_count_findings(chip, "wr-pulse"), 0);
    lcd1621_arduino_set_cost(100 * LCD1621_NS);
    shift_word(WRITE_D);
    cr_assert_gt(lcd1621_count_findings(chip, "wr-pulse"), 0);
}

Test(board, the_clocks_follow_the_delays) {
    unsigned long start = micros();
    delay(1500);
    delayMicroseconds(250);
    _delay_us(49.5);
    cr_assert_eq(micros() - start, 1500300);
    while (millis() < 1502)
        continue;
    cr_assert_eq(lcd1621_now(chip) / LCD1621_US, 1502000);
}

Test(board, reads_what_the_chip_drives) {
    shift_word(WRITE_D);
    digitalWrite(CS_PIN, LOW);
    shiftOut(MOSI, SCK, LSBFIRST, 0x03); /* 110 00000 */
    digitalWrite(SCK, HIGH);
    pinMode(MOSI, INPUT);
    digitalWrite(RD_PIN, LOW);
    cr_assert_eq(digitalRead(MOSI), HIGH);
    cr_assert_eq(shiftIn(MOSI, RD_PIN, LSBFIRST), 0x0D);
}

Test(board, spi_in_every_mode_and_bit_order) {
    SPI.begin();
    for (uint8_t setting = 0; setting < 8; setting++) {
        uint8_t mode = setting / 2;
        uint8_t order = setting % 2;
        SPI.beginTransaction(SPISettings(100000, MSBFIRST, SPI_MODE0));
        shift_word(0xA000);
        uint64_t holds_before = lcd1621_count_findings(chip, "data-hold");
        SPI.beginTransaction(SPISettings(100000, order, mode));
        digitalWrite(CS_PIN, LOW);
        lcd1621_time start = lcd1621_now(chip);
        SPI.transfer16(order == MSBFIRST ? WRITE_D : 0x1A05);
        cr_assert_eq((lcd1621_now(chip) - start) / LCD1621_US, 128); /* at 125 kHz */
        digitalWrite(CS_PIN, HIGH);
        cr_assert_eq(first_nibble() == 0xD, mode != SPI_MODE1, "mode %d", mode);
        cr_assert_eq(lcd1621_count_findings(chip, "data-hold") > holds_before,
                     mode == SPI_MODE1 || mode == SPI_MODE2);
    }
}

Test(board, spi_is_too_fast_unless_it_is_told) {
    SPI.begin();
    uint8_t bytes[] = {highByte(WRITE_D), lowByte(WRITE_D)};
    digitalWrite(CS_PIN, LOW);
    SPI.transfer(bytes, sizeof bytes);
    digitalWrite(CS_PIN, HIGH);
    lcd1621_finding finding;
    cr_assert(lcd1621_finding_at(chip, 0, &finding));
    cr_assert(strstr(finding.message, "(4 MHz)"), "%s", finding.message);
}

Test(board, port_registers_are_the_same_pins) {
    PORTB &= ~_BV(PB2);
    for (int place = 15; place >= 0; place--) {
        PORTB = (PORTB & ~_BV(PORTB3)) | bitRead(WRITE_D, place) << PORTB3;
        PINB = _BV(5);
        PORTB ^= _BV(5);
    }
    PORTB |= _BV(PB2);
    cr_assert_eq(first_nibble(), 0xD);
    cr_assert_eq(static_cast<int>(DDRB), B101110);
    cr_assert(bit_is_set(PIND, IRQ_PIN));
}

Test(board, irq_calls_the_handler_unless_interrupts_are_off) {
    static unsigned calls;
    for (unsigned code : {0x01, 0x0E, 0x07, 0x88}) /* SYS EN, CLR WDT, WDT EN, IRQ EN */
        command(code);
    attachInterrupt(
        digitalPinToInterrupt(IRQ_PIN),
        [] {
            calls++;
            command(0x0E);
        },
        FALLING);
    delay(100);
    cr_assert_eq(calls, 3); /* every 32 ms */
    noInterrupts();
    delay(100);
    cr_assert(calls == 3 && digitalRead(IRQ_PIN) == LOW);
    interrupts();
    cr_assert_eq(calls, 4);
    detachInterrupt(0);
    delay(100);
    cr_assert_eq(calls, 4);
}

Test(board, two_chips_share_a_bus) {
    lcd1621_chip *second = wired_chip("cs=A0,wr=13,data=11");
    digitalWrite(A0, HIGH);
    pinMode(A0, OUTPUT);
    shift_word(WRITE_D, A0);
    cr_assert(first_nibble(second) == 0xD && first_nibble() == 0);
    lcd1621_arduino_reset();
    lcd1621_close(second);
}

Test(board, it_takes_eight_chips_and_no_more) {
    lcd1621_chip *others[7];
    for (lcd1621_chip *&other : others)
        other = wired_chip("cs=4,wr=5,data=6");
    lcd1621_error error;
    cr_assert_not(lcd1621_arduino_connect(chip, "cs=4,wr=5,data=6", &error));
    cr_assert(strstr(error.text, "8 chips at most"), "%s", error.text);
    lcd1621_arduino_reset();
    for (lcd1621_chip *other : others)
        lcd1621_close(other);
}

Test(board, wrong_pins_are_refused) {
    lcd1621_error error;
    for (const char *pins : {"cs=256,wr=1,data=2", "cs=A8,wr=1,data=2", "cs=-1,wr=1,data=2"}) {
        cr_assert_not(lcd1621_arduino_connect(chip, pins, &error));
        cr_assert(strstr(error.text, "no pin \""), "%s", error.text);
    }
    cr_assert_not(lcd1621_arduino_connect(nullptr, "cs=0,wr=1,data=2", nullptr));
}

Test(board, inputs_are_what_the_test_says) {
    pinMode(7, INPUT_PULLUP);
    cr_assert_eq(digitalRead(7), HIGH);
    lcd1621_arduino_set_input(7, 0);
    cr_assert_eq(digitalRead(7), LOW);
    lcd1621_arduino_set_input(A3, 612);
    cr_assert(analogRead(A3) == 612 && analogRead(3) == 612 && analogRead(A2) == 0);
    Wire.beginTransmission(0x40);
    cr_assert(Wire.endTransmission() == 2 && Wire.read() == -1);
}

Test(board, spi_on_pins_of_its_own_takes_any_clock) {
    SPI.begin(SCK, MISO, MOSI);
    SPI.beginTransaction(SPISettings(100000, MSBFIRST, SPI_MODE0));
    lcd1621_time start = lcd1621_now(chip);
    SPI.transfer16(0);
    cr_assert_eq((lcd1621_now(chip) - start) / LCD1621_US, 160);
}

Test(board, a_pointer_to_a_port_moves_the_pins_at_each_delay) {
    cr_redirect_stderr();
    volatile uint8_t *out = portOutputRegister(digitalPinToPort(SCK));
    cr_assert_eq(out, &PORTB);
    digitalWrite(CS_PIN, LOW);
    for (int place = 15; place >= 0; place--) {
        *out = static_cast<uint8_t>((*out & ~0x28) | bitRead(WRITE_D, place) << 3);
        delayMicroseconds(4);
        *out |= digitalPinToBitMask(SCK);
        delayMicroseconds(4);
    }
    digitalWrite(CS_PIN, HIGH);
    cr_assert_eq(first_nibble(), 0xD);
    cr_assert_eq(*portInputRegister(digitalPinToPort(CS_PIN)) & 0x24, 0x24);
}

Test(board, irq_ends_a_deep_sleep_in_which_millis_stood_still) {
    for (unsigned code : {0x01, 0x0E, 0x07, 0x88})
        command(code);
    attachInterrupt(
        0, [] {}, FALLING);
    unsigned long before = millis();
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
    sleep_cpu();
    cr_assert_lt(lcd1621_now(chip), 2 * LCD1621_MS);
    sleep_mode();
    cr_assert(digitalRead(IRQ_PIN) == LOW && lcd1621_now(chip) > 30 * LCD1621_MS);
    cr_assert_leq(millis() - before, 1);
}

/* The time base at F128 has a period of 8 ms on the RC clock, and is a square wave on /IRQ. */
Test(board, pulse_in_measures_irq) {
    for (unsigned code : {0x01, 0xA7, 0x06, 0x88})
        command(code);
    cr_assert_leq(labs(static_cast<long>(pulseIn(IRQ_PIN, LOW)) - 4000), 2);
    cr_assert_eq(pulseIn(7, HIGH, 100), 0);
}
