/* A bit-banged driver for the six-digit module. It knows nothing of the simulation. */
#ifndef DISPLAY_H
#define DISPLAY_H

void display_init(void);
void display_sleep(void);

/* Shows value / 10^decimals. The module has points for up to three decimals. */
void display_number(unsigned long value, unsigned decimals);

unsigned display_read_nibble(unsigned address);

#endif
