/* Loops of three and of four cycles. A count of 0 is the longest. */
#ifndef LCD1621_ARDUINO_UTIL_DELAY_BASIC_H
#define LCD1621_ARDUINO_UTIL_DELAY_BASIC_H

#include "../avr/io.h"

#define LCD1621_ARDUINO_CYCLES(count)                                                              \
    lcd1621_arduino_wait((count) * (LCD1621_S / (lcd1621_time)F_CPU))

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are avr-libc's */
#define _delay_loop_1(count) LCD1621_ARDUINO_CYCLES(3 * ((uint8_t)((count)-1) + 1))
#define _delay_loop_2(count) LCD1621_ARDUINO_CYCLES(4 * ((uint16_t)((count)-1) + 1))
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
