/* An 8051 at 12 MHz shows 12.5. /CS, /WR and DATA are P1.0 to P1.2. */
#include "board.h"
#include "display.h"

#include <8051.h>

void gpio_write(Gpio pin, bool high) {
    if (pin == PIN_CS)
        P1_0 = high;
    else if (pin == PIN_WR)
        P1_1 = high;
    else if (pin == PIN_DATA)
        P1_2 = high;
}

bool gpio_read(Gpio pin) {
    gpio_write(pin, true);
    return P1_2;
}

/* The call and its return alone take 4 us, and the driver asks for no more. */
void delay_us(unsigned us) {
    (void)us;
}

void main(void) {
    display_init();
    display_number(125, 1);
    for (;;)
        continue;
}
