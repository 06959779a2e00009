#include "source/mcu/mcu_pins.h"

#include "base/append.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PORT_B = 8, PORT_C = 16, PORT_D = 24 };

/* Hardware SPI is on port B in every core that libsimavr has. */
static const struct {
    const char *cores; /* each between spaces */
    int sck, mosi, miso;
    bool is_uno;
} FAMILIES[] = {
    {" atmega8 atmega48 atmega88 atmega168 atmega328 ", 5, 3, 4, true},
    {" atmega16 atmega32 atmega164 atmega324 atmega324a atmega644 atmega1284 ", 7, 5, 6, false},
    {" atmega128 atmega1280 atmega1281 atmega2560 atmega128rfa1 atmega128rfr2 atmega169p "
     "atmega32u4 at90usb162 ",
     1, 2, 3, false},
};

McuPinout mcu_pinout_of(const char *mcu, unsigned ports) {
    char word[48];
    snprintf(word, sizeof word, " %s ", mcu);
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        if (strstr(FAMILIES[i].cores, word))
            return (McuPinout){mcu,
                               ports,
                               PORT_B + FAMILIES[i].sck,
                               PORT_B + FAMILIES[i].mosi,
                               PORT_B + FAMILIES[i].miso,
                               FAMILIES[i].is_uno};
    }
    return (McuPinout){mcu, ports, NOT_WIRED, NOT_WIRED, NOT_WIRED, false};
}

static int uno_pin(const char *name) {
    enum { FIRST_ON_B = 8, FIRST_ANALOG = 14, UNO_PINS = 20 };
    const char *digits = name + (*name == 'A' || *name == 'D');
    if (!*digits || strlen(digits) > 2 || digits[strspn(digits, "0123456789")])
        return NOT_WIRED;
    int number = (int)strtol(digits, NULL, 10) + (*name == 'A' ? FIRST_ANALOG : 0);
    if (number >= FIRST_ANALOG)
        return number < UNO_PINS ? PORT_C + number - FIRST_ANALOG : NOT_WIRED;
    return number >= FIRST_ON_B ? PORT_B + number - FIRST_ON_B : PORT_D + number;
}

static int port_pin(const McuPinout *pinout, const char *name) {
    name += *name == 'P';
    if (strlen(name) != 2 || name[0] < 'A' || name[0] >= 'A' + MCU_PORTS || name[1] < '0' ||
        name[1] > '7' || !(pinout->ports >> (name[0] - 'A') & 1))
        return NOT_WIRED;
    return 8 * (name[0] - 'A') + name[1] - '0';
}

static int pin_named(const McuPinout *pinout, const char *name) {
    if (strcmp(name, "SCK") == 0)
        return pinout->sck;
    if (strcmp(name, "MOSI") == 0)
        return pinout->mosi;
    if (strcmp(name, "MISO") == 0)
        return pinout->miso;
    int pin = port_pin(pinout, name);
    return pin == NOT_WIRED && pinout->is_uno ? uno_pin(name) : pin;
}

bool mcu_find_pin(const void *self, const char *name, int *pin, Failure *failure) {
    const McuPinout *pinout = self;
    *pin = pin_named(pinout, name);
    if (*pin != NOT_WIRED)
        return true;
    char ports[2 * MCU_PORTS + 1] = "";
    for (int port = 0; port < MCU_PORTS; port++) {
        if (pinout->ports >> port & 1)
            APPEND(ports, " %c", 'A' + port);
    }
    return fail(failure, "the %s has no pin \"%s\"; write a pin like PB2 (its ports are%s)%s",
                pinout->mcu, name, ports, pinout->is_uno ? ", or as on an Uno: 10, A0" : "");
}

McuPinName mcu_pin_name(int pin) {
    return (McuPinName){{'P', (char)('A' + pin / 8), (char)('0' + pin % 8), '\0'}};
}
