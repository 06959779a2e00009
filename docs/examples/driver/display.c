#include "display.h"

#include "board.h"

enum { COMMAND = 4, WRITE = 5, READ = 6 };
enum { SYS_DIS = 0x00, SYS_EN = 0x01, LCD_ON = 0x03, BIAS_THIRD_4COM = 0x29 };
enum { DIGITS = 6, HALF_CLOCK_US = 2 };

/* A digit's segments, in the order in which they are sent. */
enum { POINT = 0x80, C = 0x40, B = 0x20, A = 0x10, D = 0x08, E = 0x04, G = 0x02, F = 0x01 };
enum { ALL = A | B | C | D | E | F | G };

static const unsigned char NUMERALS[] = {
    ALL - G,     B | C,   ALL - C - F, ALL - E - F, B | C | F | G,
    ALL - B - E, ALL - B, A | B | C,   ALL,         ALL - E,
};

static void send(unsigned bits, int count) {
    while (count--) {
        gpio_write(PIN_WR, false);
        gpio_write(PIN_DATA, bits >> count & 1);
        delay_us(HALF_CLOCK_US);
        gpio_write(PIN_WR, true);
        delay_us(HALF_CLOCK_US);
    }
}

static void begin(unsigned mode) {
    gpio_write(PIN_CS, false);
    delay_us(1);
    send(mode, 3);
}

static void end(void) {
    gpio_write(PIN_CS, true);
    delay_us(4);
}

static void command(unsigned code) {
    begin(COMMAND);
    send(code << 1, 9);
    end();
}

void display_init(void) {
    command(BIAS_THIRD_4COM);
    command(SYS_EN);
    command(LCD_ON);
}

void display_sleep(void) {
    command(SYS_DIS);
}

void display_number(unsigned long value, unsigned decimals) {
    begin(WRITE);
    send(0, 6);
    for (unsigned place = 0; place < DIGITS; place++, value /= 10) {
        unsigned segments = value || place <= decimals ? NUMERALS[value % 10] : 0;
        send(place + 1 == decimals ? segments | POINT : segments, 8);
    }
    end();
}

unsigned display_read_nibble(unsigned address) {
    begin(READ);
    send(address, 6);
    gpio_read(PIN_DATA);
    unsigned nibble = 0;
    for (int bit = 0; bit < 4; bit++) {
        gpio_write(PIN_RD, false);
        delay_us(2 * HALF_CLOCK_US);
        gpio_write(PIN_RD, true);
        delay_us(2 * HALF_CLOCK_US);
        nibble |= (unsigned)gpio_read(PIN_DATA) << bit;
    }
    end();
    return nibble;
}
