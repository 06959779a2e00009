#include "bench/echo.h"

#include "base/append.h"
#include "bench/names.h"
#include "bench/presets.h"

#include <stdlib.h>
#include <string.h>

struct Echo {
    const lcd1621_part *part;
    const lcd1621_state *chip;
    Engine *listener; /* a model that hears only the decoded commands, so they need no new table */
    uint8_t ram[LCD1621_SEGS];
    lcd1621_serial serial;
    uint8_t next_address;
    bool has_read_bit;
    char fault[sizeof(Mismatch){0}.text]; /* of a field, since the last edge */
    bool differs;
};

static void set_listener_pin(void *self, lcd1621_pin pin, lcd1621_level level) {
    Engine *listener = self;
    listener->set_pin(listener, pin, level);
}

Echo *echo_open(const Board *board, const lcd1621_state *chip) {
    static const bool ALL_HIGH[LCD1621_INPUTS];
    Echo *echo = malloc(sizeof *echo);
    Engine *listener = echo ? model_engine_open(board, ALL_HIGH) : NULL;
    if (!listener) {
        free(echo);
        return NULL;
    }
    *echo = (Echo){board->part, chip, listener, .serial = chip->serial};
    memcpy(echo->ram, chip->ram, sizeof echo->ram);
    send_presets(board, set_listener_pin, listener);
    listener->set_pin(listener, LCD1621_CS, LCD1621_HIGH);
    return echo;
}

void echo_close(Echo *echo) {
    if (echo)
        echo->listener->close(echo->listener);
    free(echo);
}

static lcd1621_serial serial_after_mode(const Transfer *transfer, uint8_t mode) {
    if (transfer->ignored || mode != transfer->mode)
        return LCD1621_IGNORE;
    if (mode == MODE_COMMAND)
        return LCD1621_COMMAND;
    return mode == MODE_WRITE ? LCD1621_WRITE_ADDRESS : LCD1621_READ_ADDRESS;
}

/* Listings print the transfer's own record, not the events. */
static void check_record(Echo *echo, const BusEvent *event, const uint8_t *items, uint64_t count) {
    if (count == 0 || (count <= TRANSFER_KEPT_ITEMS && items[count - 1] != event->value))
        APPEND(echo->fault, "the decoder's list of the transfer lacks the %X that it took",
               event->value);
    else if (event->kind != BUS_COMMAND && event->address != echo->next_address)
        APPEND(echo->fault, "address: decoder %u, where the transfer has reached %u",
               event->address, echo->next_address);
}

static bool is_stored(const Echo *echo, unsigned address) {
    return address < LCD1621_SEGS && (echo->part->ram_cells >> address & 1);
}

static void take_read(Echo *echo, const BusEvent *event) {
    check_record(echo, event, event->transfer->read, event->transfer->read_count);
    uint8_t held = is_stored(echo, event->address) ? echo->chip->ram[event->address] : 0;
    if (event->value != held && !*echo->fault)
        APPEND(echo->fault, "read of address %u: decoder %X, chip %X", event->address, event->value,
               held);
    if (event->transfer->mode == MODE_READ)
        echo->next_address = (echo->next_address + 1) & 63;
}

HOT void echo_take(Echo *echo, const BusEvent *event) {
    const Transfer *transfer = event->transfer;
    switch (event->kind) {
    case BUS_BEGIN:
        echo->serial = LCD1621_MODE;
        break;
    case BUS_MODE:
        echo->serial = serial_after_mode(transfer, event->value);
        break;
    case BUS_ADDRESS:
        echo->serial = echo->serial == LCD1621_WRITE_ADDRESS ? LCD1621_WRITE : LCD1621_READ;
        echo->next_address = transfer->address;
        break;
    case BUS_COMMAND:
        check_record(echo, event, transfer->sent, transfer->sent_count);
        send_commands_at_once(&event->value, 1, set_listener_pin, echo->listener);
        break;
    case BUS_WRITE:
        check_record(echo, event, transfer->sent, transfer->sent_count);
        if (is_stored(echo, event->address))
            echo->ram[event->address] = event->value;
        echo->next_address = (echo->next_address + 1) & 63;
        break;
    case BUS_READ_BIT:
        echo->has_read_bit = true;
        if (event->value != echo->chip->data)
            APPEND(echo->fault, "DATA: decoder %u, chip %c", event->value,
                   level_letter(echo->chip->data));
        break;
    case BUS_READ:
        take_read(echo, event);
        break;
    case BUS_END:
        echo->serial = LCD1621_IDLE;
        break;
    }
}

static void describe(Echo *echo, Mismatch *mismatch) {
    const lcd1621_state *chip = echo->chip;
    unsigned address = 0;
    while (address < LCD1621_SEGS && echo->ram[address] == chip->ram[address])
        address++;
    if (*echo->fault)
        APPEND(mismatch->text, "%s", echo->fault);
    else if (address < LCD1621_SEGS)
        APPEND(mismatch->text, "RAM[%u]: decoder %X, chip %X", address, echo->ram[address],
               chip->ram[address]);
    else if (echo->serial != chip->serial)
        APPEND(mismatch->text, "serial state: decoder %s, chip %s", serial_name(echo->serial),
               serial_name(chip->serial));
    else
        APPEND(mismatch->text, "settings: decoder %s; chip %s",
               settings_text(&echo->listener->state->settings).text,
               settings_text(&chip->settings).text);
}

HOT bool echo_agrees(Echo *echo, Mismatch *mismatch) {
    const lcd1621_state *chip = echo->chip;
    if (chip->data == LCD1621_RELEASED)
        echo->has_read_bit = false;
    else if (!echo->has_read_bit)
        APPEND(echo->fault, "DATA: the chip drives it, and the decoder saw no read");
    bool differed = echo->differs;
    echo->differs =
        *echo->fault || echo->serial != chip->serial ||
        memcmp(echo->ram, chip->ram, sizeof echo->ram) != 0 ||
        memcmp(&echo->listener->state->settings, &chip->settings, sizeof chip->settings) != 0;
    bool has_begun_to_differ = echo->differs && !differed;
    if (has_begun_to_differ)
        describe(echo, mismatch);
    *echo->fault = '\0';
    return !has_begun_to_differ;
}

bool echo_differs(const Echo *echo) {
    return echo->differs;
}
