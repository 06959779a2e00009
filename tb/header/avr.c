/* A generated header as AVR code. It drives the Sonoff's upper row, sniffs its own bits, and shows
 * twice the number that it read, plus its count of decimals, in the lower row. */
#include "g.h"

#include <avr/io.h>
#include <stdlib.h>
#include <string.h>
#include <util/delay.h>

enum { CS = 1 << PB2, DATA = 1 << PB3, WR = 1 << PB5 };

static g_sniffer sniffer;

static void put_bit(bool bit) {
    PORTB = bit ? DATA : 0;
    _delay_us(4);
    PORTB |= WR;
    _delay_us(4);
    g_clock(&sniffer, PINB & DATA);
}

static void select_chip(void) {
    PORTB = CS | WR;
    _delay_us(4);
    PORTB = WR;
    g_select(&sniffer);
}

int main(void) {
    static uint8_t ram[32];
    PORTB = CS | WR;
    DDRB = CS | WR | DATA;
    select_chip();
    for (uint8_t i = 30; i-- > 0;)
        put_bit((4UL << 27 | 0x29UL << 19 | 0x01 << 10 | 0x03 << 1) >> i & 1);
    g_print(ram, G_FIELD_UPPER, "-23.5");
    g_set(ram, G_ICON_CELSIUS, true);
    select_chip();
    g_send(ram, put_bit);

    char text[G_TEXT_SIZE];
    g_int value;
    uint8_t decimals;
    g_text(sniffer.ram, text);
    if (strcmp(text, "-23.5 \302\260C") == 0 &&
        g_number(sniffer.ram, G_FIELD_UPPER, &value, &decimals))
        g_print(ram, G_FIELD_LOWER, ltoa(2 * value + decimals, text, 10));
    select_chip();
    g_send(ram, put_bit);
    PORTB = CS | WR;
    for (;;) {
    }
}
