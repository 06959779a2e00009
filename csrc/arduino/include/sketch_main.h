/* The main of a sketch. Include it in one file of the program; lcd1621-sketch does that for you. */
#ifndef LCD1621_ARDUINO_SKETCH_MAIN_H
#define LCD1621_ARDUINO_SKETCH_MAIN_H

#include "Arduino.h"

/* Some drivers talk to the chip from a constructor, so it is wired before those run. Only these C
 * libraries give a constructor the arguments. */
#if defined __GLIBC__ || defined __FreeBSD__
__attribute__((constructor(101))) static void lcd1621_start_early(int argc, char **argv) {
    lcd1621_arduino_start(argc, argv);
}
#endif

/* Weak, since a sketch may have its own. */
__attribute__((weak)) int main(int argc, char **argv) {
    lcd1621_arduino_start(argc, argv);
    lcd1621_arduino_run(setup, loop);
}

#endif
