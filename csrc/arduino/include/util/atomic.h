/* Blocks that put the interrupt flag back however they are left. */
#ifndef LCD1621_ARDUINO_UTIL_ATOMIC_H
#define LCD1621_ARDUINO_UTIL_ATOMIC_H

#include <lcd1621/arduino.h>

#define ATOMIC_RESTORESTATE lcd1621_arduino_allows_interrupts()
#define ATOMIC_FORCEON true
#define NONATOMIC_RESTORESTATE lcd1621_arduino_allows_interrupts()
#define NONATOMIC_FORCEOFF false

static inline void lcd1621_arduino_leave_block(const bool *allow) {
    lcd1621_arduino_allow_interrupts(*allow);
}

#define LCD1621_ARDUINO_BLOCK(inside, after)                                                       \
    for (bool after_ __attribute__((cleanup(lcd1621_arduino_leave_block))) = (after),              \
                     once_ = (lcd1621_arduino_allow_interrupts(inside), true);                     \
         once_; once_ = false)

#define ATOMIC_BLOCK(after) LCD1621_ARDUINO_BLOCK(false, after)
#define NONATOMIC_BLOCK(after) LCD1621_ARDUINO_BLOCK(true, after)

#endif
