#include "source/mcu/mcu_family.h"

#include <string.h>
#include <strings.h>

enum { PORT_A = 0, PORT_B = 8 };

#define UART_AS_SPI(control)                                                                       \
    { control, 0xC0, 0xC0, "a UART in SPI mode, whose pins do not move" }
#define EXTERNAL_RAM(control)                                                                      \
    { control, 0x80, 0x80, "the bus for external RAM" }
#define USB                                                                                        \
    { 0xD8, 0x80, 0x80, "USB, where no host ever answers" }

/* clang-format off */
static const Unmodelled NOTHING[] = {{0}};
static const Unmodelled IN_MEGA_X8[] = {
    UART_AS_SPI(0xC2),
    {0x2D, 0x00, 0x00, "port E of the PB parts"},
    {0x91, 0x00, 0x00, "Timer3 of the ATmega328PB"},
    {0xA1, 0x00, 0x00, "Timer4 of the ATmega328PB"},
    {0xAC, 0x40, 0x40, "the second SPI of the ATmega328PB"},
    {0xC9, 0x08, 0x08, "the second UART of the ATmega328PB"},
    {0},
};
static const Unmodelled IN_MEGA_X4[] = {UART_AS_SPI(0xC2), UART_AS_SPI(0xCA), {0}};
static const Unmodelled IN_MEGA_128[] = {EXTERNAL_RAM(0x55), {0}};
static const Unmodelled IN_MEGA_2560[] = {
    UART_AS_SPI(0xC2), UART_AS_SPI(0xCA), UART_AS_SPI(0xD2), EXTERNAL_RAM(0x74), {0},
};
static const Unmodelled IN_USB_PARTS[] = {UART_AS_SPI(0xCA), USB, {0}};
static const Unmodelled IN_TINY_X5[] = {{0x47, 0x02, 0x02, "the PLL, which never locks"}, {0}};
static const Unmodelled IN_TINY_2313[] = {UART_AS_SPI(0x23), {0}};

#define NEW_MEGA .sleep = {0x53, 0x01, {0x02, 0x04, 0x08}}, .prescaler = 0x61, \
                 .calibration = 0x66, .power = {0x64, {0x20, 0x08, 0x40}, .spi = 0x04}
#define TINY .is_tiny = true, .prescaler = 0x46, .calibration = 0x51
#define TINY_SLEEP .sleep = {0x55, 0x20, {0x08, 0x10}}
#define TINY_POWER(address) .power = {address, {0x04, 0x08}, .usi = 0x02}

/* The M1 parts are left out, since libsimavr 1.6 crashes as it sets up their LIN unit. */
static const McuFamily FAMILIES[] = {
    {" atmega8 atmega32 ", .is_old = true, .sleep = {0x55, 0x80, {0x10, 0x20, 0x40}},
     .calibration = 0x51, .waking_edges = 0x04, .unmodelled = NOTHING},
    {" atmega16 ", .is_old = true, .sleep = {0x55, 0x40, {0x10, 0x20, 0x80}},
     .calibration = 0x51, .waking_edges = 0x04, .unmodelled = NOTHING},
    {" atmega128 ", .is_old = true, .sleep = {0x55, 0x20, {0x08, 0x10, 0x04}}, .xdiv = 0x5C,
     .calibration = 0x6F, .waking_edges = 0x0F, .unmodelled = IN_MEGA_128},
    /* Their datasheet promises only that a level wakes them, but sketches rely on edges. */
    {" atmega48 atmega88 atmega168 atmega328 ", NEW_MEGA, .waking_edges = 0x03,
     .unmodelled = IN_MEGA_X8},
    {" atmega164 atmega324 atmega324a atmega644 atmega1284p ", NEW_MEGA, .waking_edges = 0x07,
     .unmodelled = IN_MEGA_X4},
    {" atmega1280 atmega1281 atmega2560 atmega128rfa1 atmega128rfr2 ", NEW_MEGA,
     .waking_edges = 0x0F, .unmodelled = IN_MEGA_2560},
    {" atmega32u4 at90usb162 ", NEW_MEGA, .waking_edges = 0x0F, .unmodelled = IN_USB_PARTS},
    {" attiny13 ", TINY, TINY_SLEEP, .power = {0x45, {0x02}}, .unmodelled = NOTHING},
    {" attiny24 attiny44 attiny84 ", TINY, TINY_SLEEP, TINY_POWER(0x20),
     .usi = {0x2D, 0x30, 16, PORT_A + 6, PORT_A + 5, PORT_A + 4}, .unmodelled = NOTHING},
    {" attiny25 attiny45 attiny85 ", TINY, TINY_SLEEP, TINY_POWER(0x40),
     .usi = {0x2D, 0x30, 14, PORT_B + 0, PORT_B + 1, PORT_B + 2}, .unmodelled = IN_TINY_X5},
    /* Either mode bit stops every clock, as SM1 alone does elsewhere. */
    {" attiny2313 attiny2313a attiny4313 ", TINY, .sleep = {0x55, 0x20, {0, 0x50}}, TINY_POWER(0x26),
     .usi = {0x2D, 0x20, 16, PORT_B + 5, PORT_B + 6, PORT_B + 7}, .unmodelled = IN_TINY_2313},
};
/* clang-format on */

/* Without the letters that follow the last digit. */
static size_t stem_length(const char *name) {
    size_t length = strlen(name);
    while (length && (name[length - 1] < '0' || name[length - 1] > '9'))
        length--;
    return length;
}

bool mcu_is_variant_of(const char *name, const char *core) {
    static const char *const ENDINGS[] = {"", "a", "l", "p", "pa", "pb", "pv", "v"};
    size_t stem = stem_length(core);
    if (strncasecmp(name, core, stem) != 0)
        return false;
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
        if (strcasecmp(name + stem, ENDINGS[i]) == 0)
            return true;
    }
    return false;
}

const McuFamily *mcu_family_of(const char *core) {
    size_t length = strlen(core);
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        for (const char *at = FAMILIES[i].cores; (at = strstr(at, core)); at++) {
            if (at[-1] == ' ' && at[length] == ' ')
                return &FAMILIES[i];
        }
    }
    return NULL;
}
