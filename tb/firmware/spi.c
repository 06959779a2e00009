/* Shows "72" through the hardware SPI, with /CS on PB2. CONTROL and STATUS are for its registers.
 */
#include <avr/io.h>
#include <util/delay_basic.h>

#ifndef CONTROL
#define CONTROL 3
#define STATUS 0
#endif

static uint8_t reversed(uint8_t byte) {
    uint8_t result = 0;
    for (uint8_t i = 0; i < 8; i++)
        result = (uint8_t)(result << 1 | (byte >> i & 1));
    return result;
}

/* The bits stand at the top of `bits`, and those left over in the last byte are dropped. */
static void transfer(uint32_t bits, uint8_t bytes) {
    PORTB &= (uint8_t)~_BV(2);
    for (; bytes--; bits <<= 8) {
        uint8_t byte = (uint8_t)(bits >> 24);
        SPDR = SPCR & _BV(DORD) ? reversed(byte) : byte;
        loop_until_bit_is_set(SPSR, SPIF);
    }
    PORTB |= _BV(2);
    _delay_loop_1(30);
}

int main(void) {
    PORTB = _BV(2);
    DDRB = _BV(2) | _BV(3) | _BV(5);
    SPCR = _BV(SPE) | _BV(MSTR) | CONTROL;
    SPSR = STATUS;
    transfer(0x852UL << 20, 2);
    transfer(0x802UL << 20, 2);
    transfer(0x806UL << 20, 2);
    transfer(0x1403E70UL << 7, 4);
}
