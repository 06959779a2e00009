#include "bench/presets.h"

#include "bench/events.h"
#include "bench/failed_reset.h"

static void send_bits(PinSetter *set_pin, void *self, unsigned value, unsigned count) {
    while (count--) {
        set_pin(self, LCD1621_WR, LCD1621_LOW);
        set_pin(self, LCD1621_DATA, value >> count & 1 ? LCD1621_HIGH : LCD1621_LOW);
        set_pin(self, LCD1621_WR, LCD1621_HIGH);
    }
}

void send_commands_at_once(const uint8_t *bytes, size_t count, PinSetter *set_pin, void *self) {
    set_pin(self, LCD1621_CS, LCD1621_LOW);
    send_bits(set_pin, self, MODE_COMMAND, 3);
    for (size_t i = 0; i < count; i++)
        send_bits(set_pin, self, (unsigned)bytes[i] << 1, 9);
    set_pin(self, LCD1621_CS, LCD1621_HIGH);
}

static void send_random_state(uint32_t seed, PinSetter *set_pin, void *self) {
    RandomState random = random_state(seed);
    set_pin(self, LCD1621_CS, LCD1621_LOW);
    send_bits(set_pin, self, MODE_WRITE << 6, 3 + 6);
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        send_bits(set_pin, self, random.ram[address], 4);
    set_pin(self, LCD1621_CS, LCD1621_HIGH);
    send_commands_at_once(random.commands, sizeof random.commands, set_pin, self);
}

void send_presets(const Board *board, PinSetter *set_pin, void *self) {
    if (!has_presets(board))
        return;
    if (board->circuit.reset_fails)
        send_random_state(board->circuit.reset_seed, set_pin, self);
    send_commands_at_once(board->presets, board->preset_count, set_pin, self);

    /* An unknown mode leaves the chip deaf until /CS rises, as power-on with /CS low does. */
    if (board->starts_low[LCD1621_CS]) {
        set_pin(self, LCD1621_CS, LCD1621_LOW);
        send_bits(set_pin, self, 0, 3);
    }
    for (lcd1621_pin pin = LCD1621_WR; pin <= LCD1621_DATA; pin++)
        set_pin(self, pin, board->starts_low[pin] ? LCD1621_LOW : LCD1621_HIGH);
}
