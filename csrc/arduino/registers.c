/* An Uno's port registers as plain bytes, for code that reaches them through pointers. A write to
 * a byte cannot be seen as it happens, so it is taken at the board's next step. */
#include "arduino/board.h"

#include <stdio.h>
#include <string.h>

enum { PORTS = 3 };

static const struct {
    unsigned first_pin;
    uint8_t pins;
} LAYOUT[PORTS] = {{8, 0x3F}, {14, 0x3F}, {0, 0xFF}};

static struct {
    bool in_use;
    lcd1621_arduino_port bytes[PORTS], shown[PORTS];
} memory;

void arduino_show_registers(void) {
    for (unsigned i = 0; memory.in_use && i < PORTS; i++) {
        lcd1621_arduino_port port = arduino_peek_port(LAYOUT[i].first_pin);
        uint8_t pins = LAYOUT[i].pins;
        memory.bytes[i] = memory.shown[i] =
            (lcd1621_arduino_port){port.outputs & pins, port.latches & pins, port.levels & pins};
    }
}

static uint8_t merged(uint8_t old, uint8_t written, uint8_t pins) {
    return (uint8_t)((old & ~pins) | (written & pins));
}

void arduino_take_registers(void) {
    if (!memory.in_use || memcmp(memory.bytes, memory.shown, sizeof memory.bytes) == 0)
        return;
    for (unsigned i = 0; i < PORTS; i++) {
        lcd1621_arduino_port written = memory.bytes[i];
        if (written.levels != memory.shown[i].levels)
            written.latches ^= written.levels;
        lcd1621_arduino_port port = arduino_peek_port(LAYOUT[i].first_pin);
        port.outputs = merged(port.outputs, written.outputs, LAYOUT[i].pins);
        port.latches = merged(port.latches, written.latches, LAYOUT[i].pins);
        arduino_poke_port(LAYOUT[i].first_pin, port);
    }
    arduino_update_chips();
}

lcd1621_arduino_port *lcd1621_arduino_port_bytes(unsigned first) {
    if (!memory.in_use) {
        fputs("note: a port is used through a pointer. Such writes reach the pins at the next "
              "delay or pin call, so a pulse with neither inside it is lost. `lcd1621 firmware` "
              "has no such limit.\n",
              stderr);
        memory.in_use = true;
        arduino_show_registers();
    }
    unsigned index = 0;
    while (index + 1 < PORTS && LAYOUT[index].first_pin != first)
        index++;
    return &memory.bytes[index];
}

void arduino_forget_registers(void) {
    memset(&memory, 0, sizeof memory);
}
