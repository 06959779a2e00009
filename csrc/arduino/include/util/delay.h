#ifndef LCD1621_ARDUINO_UTIL_DELAY_H
#define LCD1621_ARDUINO_UTIL_DELAY_H

#include "delay_basic.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are avr-libc's */
#define _delay_us(us) lcd1621_arduino_wait((lcd1621_time)((us) * (double)LCD1621_US))
#define _delay_ms(ms) _delay_us((double)(ms)*1000)
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
