/* Shows "72" through an ATtiny's USI, in either of the datasheet's ways. /CS is bit 3 of its port.
 */
#include <avr/io.h>
#include <util/delay_basic.h>

#if defined __AVR_ATtiny84A__
#define PORT PORTA
#define DDR DDRA
#define OUTPUTS (_BV(4) | _BV(5))
#else
#define PORT PORTB
#define DDR DDRB
#define OUTPUTS (_BV(1) | _BV(2) | _BV(6) | _BV(7))
#endif

static void strobe(uint8_t control) {
    _delay_loop_1(22);
    USICR = _BV(USIWM0) | _BV(USITC) | control;
}

static void send(uint8_t byte) {
    USIDR = byte;
    USISR = _BV(USIOIF);
#ifdef BY_STROBES
    for (uint8_t i = 0; i < 8; i++) {
        strobe(0);
        strobe(_BV(USICLK));
    }
#else
    while (bit_is_clear(USISR, USIOIF))
        strobe(_BV(USICS1) | _BV(USICLK));
#endif
}

static void transfer(uint32_t bits, uint8_t bytes) {
    PORT &= (uint8_t)~_BV(3);
    for (; bytes--; bits <<= 8)
        send((uint8_t)(bits >> 24));
    PORT |= _BV(3);
    _delay_loop_1(30);
}

int main(void) {
    PORT = _BV(3);
    DDR = _BV(3) | OUTPUTS;
    USICR = _BV(USIWM0);
    transfer(0x852UL << 20, 2);
    transfer(0x802UL << 20, 2);
    transfer(0x806UL << 20, 2);
    transfer(0x1403E70UL << 7, 4);
}
