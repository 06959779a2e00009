/* What the driver needs of its board. The firmware has these on real pins; the tests, on a chip. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>

typedef enum { PIN_CS, PIN_WR, PIN_RD, PIN_DATA } Gpio;

void gpio_write(Gpio pin, bool high);
bool gpio_read(Gpio pin); /* makes it an input first */
void delay_us(unsigned us);

#endif
