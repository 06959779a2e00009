#include "SixDigits.h"

/* The point, then the segments c, b, a, d, e, g and f. */
static const uint8_t NUMERALS[] PROGMEM = {B01111101, B01100000, B00111110, B01111010, B01100011,
                                           B01011011, B01011111, B01110000, B01111111, B01111011};
static const uint8_t POINT = B10000000, MINUS = B00000010;

SixDigits::SixDigits(uint8_t cs, uint8_t wr, uint8_t data)
    : cs_pin(cs), wr_pin(wr), data_pin(data) {
    digitalWrite(cs_pin, HIGH);
    pinMode(cs_pin, OUTPUT);
    pinMode(wr_pin, OUTPUT);
    pinMode(data_pin, OUTPUT);
}

void SixDigits::send(unsigned bits, int count) const {
    while (count--) {
        digitalWrite(data_pin, bitRead(bits, count));
        digitalWrite(wr_pin, HIGH);
        digitalWrite(wr_pin, LOW);
    }
}

void SixDigits::begin() {
    digitalWrite(cs_pin, LOW);
    send(B100, 3);
    send(0x29 << 1, 9); /* BIAS 1/3 4COM */
    send(0x01 << 1, 9); /* SYS EN */
    send(0x03 << 1, 9); /* LCD ON */
    digitalWrite(cs_pin, HIGH);
}

void SixDigits::show() {
    digitalWrite(cs_pin, LOW);
    send(B101 << 6, 9);
    for (uint8_t &digit : digits) {
        shiftOut(data_pin, wr_pin, MSBFIRST, digit);
        digit = 0;
    }
    digitalWrite(cs_pin, HIGH);
}

size_t SixDigits::write(uint8_t c) {
    if (c == '\n') {
        show();
    } else if (isDigit(c) || c == '-') {
        memmove(digits + 1, digits, sizeof digits - 1);
        digits[0] = c == '-' ? MINUS : pgm_read_byte(&NUMERALS[c - '0']);
        digits[0] |= after_point ? POINT : 0;
    }
    after_point = c == '.';
    return 1;
}
