/* The board has no watchdog, so these do nothing. `lcd1621 firmware` has one. */
#ifndef LCD1621_ARDUINO_AVR_WDT_H
#define LCD1621_ARDUINO_AVR_WDT_H

#include <stdio.h>

enum {
    WDTO_15MS,
    WDTO_30MS,
    WDTO_60MS,
    WDTO_120MS,
    WDTO_250MS,
    WDTO_500MS,
    WDTO_1S,
    WDTO_2S,
    WDTO_4S,
    WDTO_8S
};

static inline void wdt_enable(int period) {
    static int calls;
    (void)period;
    if (!calls++)
        fputs("note: the watchdog never bites here. `lcd1621 firmware` has one that does.\n",
              stderr);
}

#define wdt_disable() ((void)0)
#define wdt_reset() ((void)0)

#endif
