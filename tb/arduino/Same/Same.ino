/* Must print the same on the host and as an Uno's machine code. Sweeps print only a checksum. */
#include <EEPROM.h>
#include <SPI.h>
#include <avr/sleep.h>
#include <util/atomic.h>

#define SHOW(x) (Serial.print(F(#x " = ")), Serial.println(x))

struct Checksum : Print {
    uint32_t sum = 0;

    size_t write(uint8_t c) override {
        sum = sum * 31 + c;
        return 1;
    }
};

struct Text : Stream {
    const char *rest = "";

    // clang-format off
    size_t write(uint8_t /*c*/) override { return 0; }
    int available() override { return *rest != 0; }
    int peek() override { return *rest ? *rest : -1; }
    int read() override { return *rest ? *rest++ : -1; }
    // clang-format on
};

static char text[64];

/* Readings as sensors give them: tenths, hundredths and thousandths, and sixteenths for ties. */
static void sweep(const char *name, void (*format)(Print &out, float value, uint8_t decimals)) {
    static const int DIVISORS[] = {10, 100, 1000, 16};
    Checksum out;
    randomSeed(1621);
    for (uint8_t i = 0; i < 160; i++) {
        long count = i % 2 ? random(-300, 3000) : 5 * random(-40, 20000);
        format(out, static_cast<float>(count) / static_cast<float>(DIVISORS[i / 2 % 4]), i % 5 % 4);
    }
    Serial.print(name);
    Serial.println(out.sum);
}

static void floats() {
    sweep("print ", [](Print &out, float x, uint8_t n) { out.print(x, n); });
    sweep("String ", [](Print &out, float x, uint8_t n) { out.print(String(x, n)); });
    sweep("dtostrf ", [](Print &out, float x, uint8_t n) { out.print(dtostrf(x, -7, n, text)); });
    sweep("dtostre ", [](Print &out, float x, uint8_t n) { out.print(dtostre(x, text, n, n)); });
    sweep("round ", [](Print &out, float x, uint8_t n) { out.print(round(x * 10) % 100 + n); });
    SHOW(dtostrf(NAN, 5, 1, text));
    SHOW(dtostrf(-INFINITY, 1, 1, text));
    SHOW(dtostrf(99.96, 1, 1, text));
    SHOW(dtostrf(0.004, 1, 2, text));
    SHOW(dtostrf(0.006, 1, 2, text));
    SHOW(dtostrf(123456789.0, 1, 2, text));
    SHOW(dtostrf(0.1, 1, 12, text));
    SHOW(dtostre(9.996, text, 2, DTOSTR_UPPERCASE));
    SHOW(dtostre(0, text, 1, 0));
#ifdef __clang__ /* which has no flag that makes constants floats */
    Serial.println(static_cast<int>(2.3F * 100));
#else
    Serial.println(static_cast<int>(2.3 * 100));
#endif
    SHOW(16777217.0);
    SHOW(0.125);
}

static void whole_numbers() {
    SHOW(String(-2L, HEX));
    SHOW(String(static_cast<int8_t>(-2), BIN));
    SHOW(itoa(-32768, text, 10));
    SHOW(ltoa(-5, text, 8));
    SHOW(0UL - 1);
    SHOW(abs(3UL - 1));
    SHOW(map(900000, 0, 1000000, 0, 5000));
    SHOW(map(-7, 0, 10, 100, 0));
    randomSeed(0xF0000000);
    SHOW(random(1000000));
    SHOW(random(-5, 5));
}

static void strings() {
    String digits = "12.5.";
    SHOW(digits.compareTo("12"));
    SHOW(digits.indexOf("", 5));
    SHOW(digits.lastIndexOf(""));
    SHOW(digits.lastIndexOf('.'));
    SHOW(digits.lastIndexOf('.', 9));
    SHOW(digits.lastIndexOf(".", 9));
    SHOW(digits.toFloat() + digits.toInt());
    SHOW(strlcpy_P(text, PSTR("abcdef"), 4));
    SHOW(strlcat_P(text, PSTR("xyz"), 5));
    SHOW(text);
    Text in;
    in.setTimeout(0);
    in.rest = "a=12;b=-3.5,end;z";
    SHOW(in.find(const_cast<char *>("=")));
    SHOW(in.parseInt());
    SHOW(in.parseFloat());
    SHOW(in.readBytesUntil(';', text, 9));
    SHOW(in.findUntil(const_cast<char *>("q"), const_cast<char *>("z")));
}

/* What the clock is divided by. The time between bytes is dropped by rounding down. */
static unsigned spi_divider() {
    Serial.flush();
    uint32_t start = micros();
    SPI.transfer(text, 32);
    uint32_t cycles_per_bit = (micros() - start + 12) / 16;
    unsigned divider = 1;
    while (2 * divider <= cycles_per_bit)
        divider *= 2;
    return divider;
}

static void spi_clocks() {
    static const uint32_t RATES[] = {1000, 200000, 250000, 300000, 999999, 3000000, 7999999};
    static const uint8_t DIVIDERS[] = {SPI_CLOCK_DIV8, SPI_CLOCK_DIV32, SPI_CLOCK_DIV128, 128};
    SPIClass::begin();
    for (uint32_t hz : RATES) {
        SPI.beginTransaction(SPISettings(hz, MSBFIRST, SPI_MODE0));
        SHOW(spi_divider());
    }
    for (uint8_t code : DIVIDERS) {
        SPI.setClockDivider(code);
        SHOW(spi_divider());
    }
}

static void board() {
    for (uint8_t pin = 0; pin < NUM_DIGITAL_PINS; pin++)
        Serial.print(String(digitalPinToPort(pin)) + ':' + digitalPinToBitMask(pin) + ' ');
    uint8_t inside = 0;
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) {
        inside = SREG;
    }
    SHOW(inside >> 7);
    SHOW(SREG >> 7);
    uint32_t start = micros();
    EEPROM.put(0, static_cast<uint32_t>(0x010203FF));
    SHOW(EEPROM.read(1));
    SHOW((micros() - start) / 1000);
}

void setup() {
    Serial.begin(2000000);
    floats();
    whole_numbers();
    strings();
    spi_clocks();
    board();
    Serial.println("done");
}

void loop() {
    sleep_mode();
}
