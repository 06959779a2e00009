/* Sleeps until the chip's watchdog pulls /IRQ (on INT0, PD2) low, and counts that in the RAM. */
#include "bus.h"

#include <avr/interrupt.h>
#include <avr/sleep.h>

ISR(INT0_vect) {
    static uint8_t count;
    command(0x0E); /* CLR WDT */
    write_byte(0, ++count);
}

int main(void) {
    light_up();
    command(0x0E); /* CLR WDT */
    command(0x07); /* WDT EN */
    command(0x88); /* IRQ EN */
    PORTD = _BV(2);
    EIMSK = _BV(INT0);
    sei();
    for (;;)
        sleep_mode();
}
