#include "output/wave/bus_pins.h"

BusLevels bus_levels(const Bench *bench) {
    BusLevels levels = {.chip = bench_state(bench)->data};
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++)
        levels.host[pin] = (uint8_t)bench_host_level(bench, pin);
    return levels;
}

/* A capture has the level on the wire, and cannot show that the host drove against the chip. */
static bool host_drives(const Board *board, const BusLevels *levels) {
    return levels->host[LCD1621_DATA] != LCD1621_RELEASED &&
           !(board->captured && levels->chip != LCD1621_RELEASED);
}

char bus_wire_letter(const Board *board, const BusLevels *levels, lcd1621_pin pin) {
    uint8_t level = levels->host[pin];
    if (pin == LCD1621_DATA && levels->chip != LCD1621_RELEASED) {
        if (host_drives(board, levels))
            return 'x';
        level = level == LCD1621_RELEASED ? levels->chip : level;
    }
    return level == LCD1621_LOW ? '0' : '1';
}

const char *bus_wire_name(lcd1621_pin pin) {
    static const char *const NAMES[] = {[LCD1621_CS] = "cs_n",
                                        [LCD1621_WR] = "wr_n",
                                        [LCD1621_RD] = "rd_n",
                                        [LCD1621_DATA] = "data"};
    return NAMES[pin];
}

void bus_pins_declare(BusPins *pins, Trace *trace, const char *scope, const Board *board) {
    *pins = (BusPins){.trace = trace, .board = board};
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (part_has_input(board->part, pin))
            pins->wires[pin] = trace_declare_as(trace, scope, bus_wire_name(pin), SIGNAL_WIRE, 1);
    }
    pins->driver = trace_declare_as(trace, scope, "data_driver", SIGNAL_TEXT, 0);
}

static inline void set_wire(BusPins *pins, const BusLevels *levels, lcd1621_pin pin) {
    char letter = bus_wire_letter(pins->board, levels, pin);
    if (letter != pins->letters[pin] && part_has_input(pins->board->part, pin))
        trace_set(pins->trace, pins->wires[pin], letter);
    pins->letters[pin] = letter;
}

HOT void bus_pins_set_data(BusPins *pins, lcd1621_level host, lcd1621_level chip) {
    static const char *const DRIVERS[2][2] = {{"", "chip"}, {"host", "both"}};
    BusLevels levels = {.host[LCD1621_DATA] = (uint8_t)host, .chip = (uint8_t)chip};
    set_wire(pins, &levels, LCD1621_DATA);
    const char *name = DRIVERS[host_drives(pins->board, &levels)][chip != LCD1621_RELEASED];
    if (name != pins->driver_name)
        trace_set_text(pins->trace, pins->driver, name);
    pins->driver_name = name;
}

void bus_pins_set(BusPins *pins, BusLevels levels) {
    for (lcd1621_pin pin = LCD1621_CS; pin < LCD1621_DATA; pin++)
        set_wire(pins, &levels, pin);
    bus_pins_set_data(pins, levels.host[LCD1621_DATA], levels.chip);
}
