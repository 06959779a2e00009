/* An AVR in libsimavr, seen from its pins. These exist only where HAVE_SIMAVR is defined. */
#ifndef MCU_MCU_H
#define MCU_MCU_H

#include "lcd1621/types.h"
#include "source/mcu/image.h"
#include "source/mcu/mcu_pins.h"

enum { MCU_MIN_HZ = 1000, MCU_MAX_HZ = 50000000 };

typedef struct {
    const char *name;
    uint32_t hz; /* before the clock prescaler */
} McuChoice;

/* The first use of something that is not simulated. */
typedef struct {
    lcd1621_time time;
    char text[200];
} McuGap;

typedef struct Mcu Mcu;

/* What is connected to the pins. */
typedef struct {
    void *self;

    /* Called when an output has changed, and at the time that the last call returned. */
    lcd1621_time (*exchange)(void *self, Mcu *mcu, lcd1621_time now);

    /* The program began again, for this reason. May be null. */
    void (*restart)(void *self, lcd1621_time now, const char *cause);
} McuPeer;

/* Out of reset, at time 0. Borrows `image`. */
Mcu *mcu_open(const Image *image, const McuChoice *choice, Failure *failure);
void mcu_close(Mcu *mcu);

const McuPinout *mcu_pinout(const Mcu *mcu);

/* Whole instructions, so it may end a few cycles late. False once the program has crashed. */
bool mcu_run_until(Mcu *mcu, lcd1621_time time, const McuPeer *peer);
lcd1621_time mcu_now(const Mcu *mcu);

/* Where and why it crashed; null if it has not. */
const char *mcu_crash(const Mcu *mcu);

/* Why the chip may have heard nothing: the crash, or what the program and its pins have done. */
Failure mcu_explain_silence(const Mcu *mcu);

/* Null after the last. */
const McuGap *mcu_gap(const Mcu *mcu, size_t index);

/* What the firmware now divides its clock by. */
unsigned mcu_clock_divider(const Mcu *mcu);

/* The start of what it sent on its UARTs. */
const char *mcu_serial_text(const Mcu *mcu);

lcd1621_level mcu_output(const Mcu *mcu, int pin);

/* How often the pin has changed between low and not low. */
uint64_t mcu_edge_count(const Mcu *mcu, int pin);

/* The level that the pin reads while it is an input. */
void mcu_set_input(Mcu *mcu, int pin, bool high);

/* A low on this pin keeps raising its level interrupt. On other pins only the fall does, since
 * a pin with nothing on it reads low here, and on a board would have its pull-up. */
void mcu_keep_level_interrupt(Mcu *mcu, int pin);

#endif
