#ifndef LCD1621_ARDUINO_AVR_INTERRUPT_H
#define LCD1621_ARDUINO_AVR_INTERRUPT_H

#include <lcd1621/arduino.h>

#define sei() lcd1621_arduino_allow_interrupts(true)
#define cli() lcd1621_arduino_allow_interrupts(false)

#endif
