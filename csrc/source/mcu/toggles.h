/* The order in which a microcontroller's pins changed, and the wiring that this points to. */
#ifndef MCU_TOGGLES_H
#define MCU_TOGGLES_H

#include "source/mcu/wiring.h"

#include <stddef.h>

enum { TOGGLE_PINS = 256, TOGGLES_KEPT_FOR_PIN = 100000, TOGGLES_KEPT = 10 * TOGGLES_KEPT_FOR_PIN };

/* Starts zeroed, with every pin high. */
typedef struct {
    uint64_t counts[TOGGLE_PINS];
    uint8_t pins[TOGGLES_KEPT];
    size_t size;
} Toggles;

void toggles_add(Toggles *toggles, int pin);

bool toggles_show_transfers(const Toggles *toggles, const Wiring *wiring);

/* False if no three pins carry 1621 transfers. /IRQ, which a host only reads, is never found. */
bool toggles_find_wiring(const Toggles *toggles, Wiring *wiring);

#endif
