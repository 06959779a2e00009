/* Pins, states and transfers in words. */
#ifndef BENCH_NAMES_H
#define BENCH_NAMES_H

#include "bench/events.h"

const char *pin_name(lcd1621_pin pin);         /* "/CS" */
const char *pin_key(lcd1621_pin pin);          /* "cs", as users type it */
const char *serial_name(lcd1621_serial state); /* "WRITE_ADDRESS" */
const char *source_name(lcd1621_source source);
char level_letter(lcd1621_level level); /* '0', '1' or 'z' */

typedef struct {
    char text[120];
} SettingsText;

/* Such as "SYS EN, RC, LCD ON, 1/3 bias, 4 commons", and whatever else is switched on. */
SettingsText settings_text(const lcd1621_settings *settings);

typedef struct {
    char text[512];
} TransferText;

/* Such as "write 4: D A, then 3 bits (000) dropped". A long transfer is cut with "...". */
TransferText transfer_text(const Transfer *transfer);

#endif
