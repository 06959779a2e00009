/* Bit-banging for the test firmware. All on port B: DATA 0, /WR 1, /CS 2, /RD 3. */
#ifndef TB_FIRMWARE_BUS_H
#define TB_FIRMWARE_BUS_H

#include <avr/io.h>
#include <util/delay_basic.h>

enum { DATA = _BV(0), WR = _BV(1), CS = _BV(2), RD = _BV(3) };

static inline void wait_us(uint8_t us) {
    _delay_loop_2((uint16_t)(F_CPU / 1000000 * us / 4));
}

static inline void bus_init(void) {
    PORTB = CS | WR | RD;
    DDRB = CS | WR | RD;
}

static inline void send(unsigned bits, uint8_t count) {
    DDRB |= DATA;
    while (count--) {
        PORTB = (uint8_t)((PORTB & ~(WR | DATA)) | (bits >> count & 1));
        wait_us(4);
        PORTB |= WR;
        wait_us(4);
    }
}

static inline void begin(unsigned bits, uint8_t count) {
    PORTB &= (uint8_t)~CS;
    send(bits, count);
}

static inline void end(void) {
    PORTB |= CS;
    wait_us(5);
}

static inline void command(unsigned code) {
    begin(0x800 | code << 1, 12);
    end();
}

/* To two addresses, the highest bit first. */
static inline void write_byte(unsigned address, uint8_t byte) {
    begin(0x140 | address, 9);
    send(byte, 8);
    end();
}

static inline uint8_t read_byte(unsigned address) {
    begin(0x180 | address, 9);
    DDRB &= (uint8_t)~DATA;
    uint8_t byte = 0;
    for (uint8_t i = 0; i < 8; i++) {
        PORTB &= (uint8_t)~RD;
        wait_us(7);
        PORTB |= RD;
        wait_us(7);
        byte = (uint8_t)(byte << 1 | (PINB & DATA));
    }
    end();
    return byte;
}

static inline void light_up(void) {
    bus_init();
    command(0x29);
    command(0x01);
    command(0x03);
}

#endif
