/* Which of a microcontroller's pins go to the chip, as users write it: "cs=PB2,wr=PB5,data=PB3". */
#ifndef MCU_WIRING_H
#define MCU_WIRING_H

#include "base/failure.h"
#include "lcd1621/types.h"

/* The first four wires are the values of lcd1621_pin. */
enum { WIRE_IRQ = LCD1621_INPUTS, WIRES, NOT_WIRED = -1 };

typedef struct {
    int pin[WIRES]; /* the microcontroller's pin, or NOT_WIRED */
} Wiring;

/* Gives the number of the pin that has this name, which is in upper case. */
typedef bool PinFinder(const void *self, const char *name, int *pin, Failure *failure);

/* cs, wr and data must be given; rd and irq may be. */
bool wiring_parse(Wiring *wiring, const char *text, PinFinder *find, const void *self,
                  Failure *failure);

const char *wire_key(unsigned wire); /* "cs" */

#endif
