/* The names of an AVR's pins. A pin's number is 8 * port + bit, with port A as 0. */
#ifndef MCU_MCU_PINS_H
#define MCU_MCU_PINS_H

#include "source/mcu/wiring.h"

enum { MCU_PORTS = 12, MCU_PINS = 8 * MCU_PORTS };

typedef struct {
    const char *mcu;
    unsigned ports;      /* bit 0 is port A */
    int sck, mosi, miso; /* NOT_WIRED without hardware SPI */
    bool is_uno;         /* takes the Arduino Uno's pin numbers */
} McuPinout;

/* `mcu` is libsimavr's name for the core, and is borrowed. */
McuPinout mcu_pinout_of(const char *mcu, unsigned ports);

/* `self` is a McuPinout. Takes PB2, SCK, MOSI and MISO, and for an Uno 10, D10 and A0. */
PinFinder mcu_find_pin;

typedef struct {
    char text[4];
} McuPinName;

McuPinName mcu_pin_name(int pin);

#endif
