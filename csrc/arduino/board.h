/* What the SPI unit and a sketch's main need of the board, beyond lcd1621/arduino.h. */
#ifndef ARDUINO_BOARD_H
#define ARDUINO_BOARD_H

#include "lcd1621/arduino.h"
#include "source/mcu/toggles.h"

/* Makes the pin an output at this level. Takes no time. */
void arduino_drive(unsigned pin, bool high);

/* Between board.c and registers.c. Unlike the public calls, these two do nothing else. */
lcd1621_arduino_port arduino_peek_port(unsigned first);
void arduino_poke_port(unsigned first, lcd1621_arduino_port port);
void arduino_update_chips(void);
void arduino_take_registers(void);
void arduino_show_registers(void);
void arduino_forget_registers(void);

/* From now on every edge is added to `toggles`. */
void arduino_record(Toggles *toggles);

/* Whether those edges make 1621 transfers on the first chip's pins. */
bool arduino_sent_transfers(void);

/* `stop` is called at `time`, or once no transfer is under way after it. It must not return. */
void arduino_stop_at(lcd1621_time time, void (*stop)(void));

/* Whether the board has been at work since the last call. Safe in a signal handler. */
bool arduino_was_active(void);

#endif
