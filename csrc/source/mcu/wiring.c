#include "source/mcu/wiring.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

const char *wire_key(unsigned wire) {
    static const char *const KEYS[WIRES] = {[LCD1621_CS] = "cs",
                                            [LCD1621_WR] = "wr",
                                            [LCD1621_RD] = "rd",
                                            [LCD1621_DATA] = "data",
                                            [WIRE_IRQ] = "irq"};
    return KEYS[wire];
}

/* Copies up to the next comma, in upper case and without spaces. Returns what follows it. */
static const char *next_item(const char *text, char *item, size_t room) {
    size_t length = 0;
    for (; *text && *text != ','; text++) {
        if (!isspace((unsigned char)*text) && length + 1 < room)
            item[length++] = (char)toupper((unsigned char)*text);
    }
    item[length] = '\0';
    return *text ? text + 1 : text;
}

static bool take_item(Wiring *wiring, char *item, PinFinder *find, const void *self,
                      Failure *failure) {
    char *name = strchr(item, '=');
    if (!name || !name[1])
        return fail(failure, "\"%s\" is not of the form cs=PIN", item);
    *name++ = '\0';
    unsigned wire = 0;
    while (wire < WIRES && strcasecmp(item, wire_key(wire)) != 0)
        wire++;
    if (wire == WIRES)
        return fail(failure, "the chip has no pin \"%s\"; it has cs, wr, data, rd and irq", item);
    if (wiring->pin[wire] != NOT_WIRED)
        return fail(failure, "%s is given twice", wire_key(wire));
    int pin;
    if (!find(self, name, &pin, failure))
        return false;
    for (unsigned other = 0; other < WIRES; other++) {
        if (wiring->pin[other] == pin)
            return fail(failure, "%s and %s are both on pin %s", wire_key(other), wire_key(wire),
                        name);
    }
    wiring->pin[wire] = pin;
    return true;
}

bool wiring_parse(Wiring *wiring, const char *text, PinFinder *find, const void *self,
                  Failure *failure) {
    for (unsigned wire = 0; wire < WIRES; wire++)
        wiring->pin[wire] = NOT_WIRED;
    while (*text) {
        char item[40];
        text = next_item(text, item, sizeof item);
        if (*item && !take_item(wiring, item, find, self, failure))
            return false;
    }
    for (unsigned wire = 0; wire < LCD1621_INPUTS; wire++) {
        if (wire != LCD1621_RD && wiring->pin[wire] == NOT_WIRED)
            return fail(failure, "no pin is given for %s; cs, wr and data are all needed",
                        wire_key(wire));
    }
    return true;
}
