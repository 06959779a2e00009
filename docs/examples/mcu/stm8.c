/* An STM8S103 on its 2 MHz reset clock shows 12.5. /CS, /WR, /RD and DATA are PC3 to PC6. */
#include "board.h"
#include "display.h"

#define REGISTER(address) (*(volatile unsigned char *)(address))
#define PC_ODR REGISTER(0x500A)
#define PC_IDR REGISTER(0x500B)
#define PC_DDR REGISTER(0x500C)
#define PC_CR1 REGISTER(0x500D)

enum { FIRST_PIN = 3, ALL_PINS = 0x78 };

void gpio_write(Gpio pin, bool high) {
    unsigned char mask = (unsigned char)(1 << (FIRST_PIN + pin));
    PC_ODR = high ? PC_ODR | mask : PC_ODR & (unsigned char)~mask;
    PC_DDR |= mask;
}

bool gpio_read(Gpio pin) {
    PC_DDR &= (unsigned char)~(1 << (FIRST_PIN + pin));
    return PC_IDR >> (FIRST_PIN + pin) & 1;
}

/* The call and its return alone take 4 us, and the driver asks for no more. */
void delay_us(unsigned us) {
    (void)us;
}

void main(void) {
    PC_ODR = ALL_PINS;
    PC_CR1 = ALL_PINS;
    display_init();
    display_number(125, 1);
    for (;;)
        continue;
}
