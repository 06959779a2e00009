/* An idle board wakes within a millisecond. In the other modes only an attached pin wakes it, and
 * millis() stands still. */
#ifndef LCD1621_ARDUINO_AVR_SLEEP_H
#define LCD1621_ARDUINO_AVR_SLEEP_H

#include <lcd1621/arduino.h>

#define SLEEP_MODE_IDLE 0x00
#define SLEEP_MODE_ADC 0x02
#define SLEEP_MODE_PWR_DOWN 0x04
#define SLEEP_MODE_PWR_SAVE 0x06
#define SLEEP_MODE_STANDBY 0x0C
#define SLEEP_MODE_EXT_STANDBY 0x0E

#define set_sleep_mode(mode) ((void)(lcd1621_arduino_get_sleep()->deep = (mode) != SLEEP_MODE_IDLE))
#define sleep_enable() ((void)(lcd1621_arduino_get_sleep()->enabled = true))
#define sleep_disable() ((void)(lcd1621_arduino_get_sleep()->enabled = false))
#define sleep_cpu() lcd1621_arduino_sleep()
#define sleep_mode() (sleep_enable(), sleep_cpu(), sleep_disable())
#define sleep_bod_disable() ((void)0)

#endif
