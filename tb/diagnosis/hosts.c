#include "hosts.h"

#include "wire.h"

#include <string.h>

enum { MOST_DIGITS = 8, POINT = 7, RAM_SIZE = 32, MS = 1000 };
enum { SYS_DIS = 0, SYS_EN = 1, LCD_OFF = 2, LCD_ON = 3, BIAS = 0x29, RC = 0x18 };

typedef enum { WHOLE_RAM, ALL_DIGITS, DIGITS_UP, DIGITS_DOWN, NIBBLES, STYLES } Style;

typedef struct {
    uint64_t random;
    Plant plant;
    Wire wire;
    Style style;
    unsigned digits, base, spare_bit;
    uint8_t place_of_segment[8];
    bool lowest_is_left, joins_commands;
    uint8_t ram[RAM_SIZE];
} Host;

static unsigned below(Host *host, unsigned limit) {
    host->random = host->random * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(host->random >> 33) % limit;
}

static bool one_in(Host *host, unsigned odds) {
    return below(host, odds) == 0;
}

static void shuffle(Host *host, uint8_t *items, unsigned count) {
    for (unsigned i = 1; i < count; i++) {
        unsigned other = below(host, i + 1);
        uint8_t item = items[i];
        items[i] = items[other];
        items[other] = item;
    }
}

static unsigned reversed(unsigned value, unsigned width) {
    unsigned result = 0;
    for (unsigned i = 0; i < width; i++)
        result = result << 1 | (value >> i & 1);
    return result;
}

static void rest(Host *host, uint64_t us) {
    Wire *wire = &host->wire;
    wire_set(wire, wire->cs, wire->wr, wire->data, us);
}

/* ---- The driver ---- */

static void send_commands(Host *host, const uint8_t *bytes, unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        unsigned word = (unsigned)bytes[i] << 1 | host->spare_bit;
        if (host->plant == SHIFT_RIGHT)
            word = bytes[i];
        else if (host->plant == SHIFT_LEFT)
            word = (unsigned)bytes[i] << 2;
        else if (host->plant == COMMANDS_LOW_FIRST)
            word = reversed(bytes[i], 8) << 1;
        if ((host->plant == LACKS_SYS_EN && bytes[i] == SYS_EN) ||
            (host->plant == LACKS_LCD_ON && bytes[i] == LCD_ON) ||
            (host->plant == LACKS_BIAS && bytes[i] == BIAS))
            continue;
        if (!host->wire.count)
            wire_add(&host->wire, 4, 3);
        wire_add(&host->wire, word, 9);
        if (!host->joins_commands)
            wire_send(&host->wire);
    }
    if (host->wire.count)
        wire_send(&host->wire);
}

static void send_write(Host *host, unsigned address, unsigned count) {
    Plant plant = host->plant;
    unsigned width = plant == ADDRESS_OF_5 ? 5 : plant == ADDRESS_OF_7 ? 7 : 6;
    unsigned sent = plant == ADDRESS_DOUBLED ? 2 * address : address;
    wire_add(&host->wire, 5, 3);
    wire_add(&host->wire, plant == ADDRESS_REVERSED ? reversed(sent, 6) : sent,
             plant == ADDRESS_OF_8 ? 8 : width);
    for (unsigned at = address; at < address + count; at++) {
        unsigned nibble = host->ram[at ^ (plant == NIBBLES_SWAPPED || plant == BYTES_REVERSED)];
        bool is_reversed = plant == NIBBLES_REVERSED || plant == BYTES_REVERSED;
        wire_add(&host->wire, is_reversed ? nibble : reversed(nibble, 4), 4);
    }
    wire_send(&host->wire);
}

static void send_ram(Host *host, unsigned first, unsigned count) {
    if (host->style == WHOLE_RAM)
        send_write(host, 0, RAM_SIZE);
    else if (host->style == ALL_DIGITS)
        send_write(host, first, count);
    for (unsigned i = 0; host->style == NIBBLES && i < count; i++)
        send_write(host, first + i, 1);
    for (unsigned i = 0; (host->style == DIGITS_UP || host->style == DIGITS_DOWN) && i < count;
         i += 2)
        send_write(host, first + (host->style == DIGITS_UP ? i : count - 2 - i), 2);
}

/* ---- The glass and its pictures ---- */

static unsigned address_of(const Host *host, unsigned digit) {
    return host->base + 2 * (host->lowest_is_left ? digit : host->digits - 1 - digit);
}

static void describe_glass(const Host *host, char *text) {
    text += sprintf(text, "format 1\n");
    for (unsigned digit = 0; digit < host->digits; digit++) {
        text += sprintf(text, "digit");
        for (unsigned segment = 0; segment < 8; segment++) {
            unsigned place = host->place_of_segment[segment];
            text += sprintf(text, " %u.%u", address_of(host, digit) + place / 4, place % 4);
        }
        text += sprintf(text, "\n");
    }
}

static void show(Host *host, const char *text) {
    static const char CHARACTERS[] = "0123456789-ErCALoHIFP n";
    static const uint8_t SEGMENTS[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07,
                                       0x7F, 0x6F, 0x40, 0x79, 0x50, 0x39, 0x77, 0x38,
                                       0x5C, 0x76, 0x30, 0x71, 0x73, 0x00, 0x54};
    memset(host->ram, 0, sizeof host->ram);
    unsigned digit = host->digits, point = 0;
    for (size_t i = strlen(text); i--;) {
        if (text[i] == '.') {
            point = 1U << POINT;
            continue;
        }
        unsigned lit = SEGMENTS[strchr(CHARACTERS, text[i]) - CHARACTERS] | point;
        unsigned address = address_of(host, --digit);
        point = 0;
        for (unsigned segment = 0; segment < 8; segment++) {
            unsigned place = host->place_of_segment[segment];
            host->ram[address + place / 4] |= (uint8_t)((lit >> segment & 1) << place % 4);
        }
    }
    send_ram(host, host->base, 2 * host->digits);
}

/* Whoever debugs a driver has it show a number. A sound product shows anything. */
static void choose_text(Host *host, char *text) {
    static const char *const WORDS[] = {"Err", "CAL", "Lo",   "HI", "----",
                                        "0FF", "on",  "E 01", "P1"};
    if (host->plant == SOUND && one_in(host, 4)) {
        sprintf(text, "%s", WORDS[below(host, sizeof WORDS / sizeof *WORDS)]);
        return;
    }
    unsigned least = host->plant == SOUND ? 1 : 3;
    unsigned length = least + below(host, host->digits - least + 1), point = below(host, 4);
    bool has_room = length < host->digits, has_sign = has_room && one_in(host, 6);
    if (has_sign)
        *text++ = '-';
    for (unsigned i = 0; i < length; i++) {
        *text++ = (char)('0' + below(host, 10));
        if (point && i + 1 + point == length)
            *text++ = '.';
    }
    sprintf(text, "%s", has_room && !has_sign && one_in(host, 5) ? "C" : "");
}

/* ---- Habits ---- */

/* Each mistake goes only with habits under which it does harm. */
static void choose_habits(Host *host) {
    Plant plant = host->plant;
    Wire *wire = &host->wire;
    wire->is_spi = plant == PADDING_IN_FRONT || plant == PADDING_TOO_LONG || one_in(host, 3);
    wire->clock_idles_low = plant != WRONG_EDGE && one_in(host, 2);
    wire->half_us = 2 + below(host, 12);
    host->style = (Style)below(host, STYLES);
    if (plant == ADDRESS_DOUBLED || plant == ADDRESS_REVERSED)
        host->style = (Style)(DIGITS_UP + below(host, 3));
    if (wire->is_spi && host->style == DIGITS_DOWN)
        host->style = NIBBLES;
    if (plant == PADDING_TOO_LONG)
        host->style = DIGITS_DOWN;
    host->joins_commands = plant != CS_NOT_RAISED && one_in(host, 4);
    host->spare_bit = one_in(host, 5);
    host->digits = 4 + below(host, MOST_DIGITS - 3);
    host->base = one_in(host, 2) ? 0 : 2 * below(host, RAM_SIZE / 2 - host->digits + 1);
    host->lowest_is_left = one_in(host, 2);
    for (uint8_t segment = 0; segment < 8; segment++)
        host->place_of_segment[segment] = segment;
    shuffle(host, host->place_of_segment, 8);
}

static void boot(Host *host) {
    Wire *wire = &host->wire;
    bool idle = !wire->clock_idles_low;
    if (one_in(host, 4))
        wire_set(wire, false, false, false, 80 * (uint64_t)MS); /* no supply yet */
    wire_set(wire, true, true, true, 5 * (uint64_t)MS);
    if (one_in(host, 4)) {
        wire_set(wire, false, one_in(host, 2), false, 1 + below(host, 3000));
        wire_set(wire, true, true, true, 1 + below(host, 3000));
    }
    wire_set(wire, true, idle, true, MS);
}

static void start_up(Host *host) {
    static const uint8_t EXTRAS[] = {RC, 0x05, 0x04, 0x08, 0xE3};
    uint8_t bytes[12] = {SYS_DIS, SYS_EN, BIAS};
    unsigned count = 3, first = !one_in(host, 4);
    bool lights_last = one_in(host, 4);
    if (!lights_last)
        bytes[count++] = LCD_ON;
    for (unsigned i = 0; i < sizeof EXTRAS; i++) {
        if (one_in(host, i ? 5 : 2))
            bytes[count++] = EXTRAS[i];
    }
    shuffle(host, bytes + 1, count - 1);
    host->wire.keeps_cs_low = host->plant == CS_NOT_RAISED;
    send_commands(host, bytes + first, count - first);
    if (one_in(host, 2))
        host->wire.keeps_cs_low = false;
    if (!one_in(host, 3))
        send_ram(host, 0, RAM_SIZE);
    if (lights_last) {
        show(host, "0");
        send_commands(host, (uint8_t[]){LCD_ON}, 1);
    }
}

static void live(Host *host, Appliance *appliance) {
    bool repeats_bias = one_in(host, 6), beeps = one_in(host, 5), blinks = one_in(host, 8);
    bool sleeps = one_in(host, 5);
    unsigned updates = 2 + below(host, 5);
    for (unsigned i = 0; i < updates; i++) {
        if (repeats_bias)
            send_commands(host, (uint8_t[]){BIAS}, 1);
        choose_text(host, appliance->meant);
        show(host, appliance->meant);
        rest(host, (uint64_t)(60 + below(host, 300)) * MS);
        if (beeps && one_in(host, 2)) {
            send_commands(host, (uint8_t[]){one_in(host, 2) ? 0x40 : 0x60, 0x09}, 2);
            rest(host, 50 * (uint64_t)MS);
            send_commands(host, (uint8_t[]){0x08}, 1);
        }
        bool is_last = i + 1 == updates;
        if ((sleeps || blinks) && (!is_last || (host->plant == SOUND && one_in(host, 2)))) {
            send_commands(host, (uint8_t[]){LCD_OFF, SYS_DIS}, sleeps ? 2 : 1);
            rest(host, 300 * (uint64_t)MS);
            if (!is_last)
                send_commands(host, &(uint8_t[]){SYS_EN, LCD_ON}[!sleeps], sleeps ? 2 : 1);
        }
    }
}

Appliance host_record(uint64_t seed, Plant plant, FILE *capture) {
    Host host = {seed * 0x9E3779B97F4A7C15U + plant, plant, .wire = {capture, plant}};
    Wire *wire = &host.wire;
    Appliance appliance;
    choose_habits(&host);
    describe_glass(&host, appliance.glass);

    /* A late capture cannot show a fault of the start-up. */
    bool shows_in_writes = plant >= DATA_LATE && plant <= BYTES_REVERSED;
    bool is_late = (plant == SOUND || shows_in_writes) && one_in(&host, 4);
    wire->is_recording = !is_late;
    boot(&host);
    start_up(&host);
    if (is_late && one_in(&host, 3))
        wire->record_from_clock = wire->clocks + 1 + below(&host, 30);
    else
        wire->is_recording = true;
    rest(&host, 2 * (uint64_t)MS);
    live(&host, &appliance);
    return appliance;
}
