#include "bench/names.h"

#include "base/append.h"
#include "base/units.h"
#include "parts/commands.h"

#include <inttypes.h>
#include <string.h>

const char *pin_name(lcd1621_pin pin) {
    static const char *const NAMES[] = {"/CS", "/WR", "/RD", "DATA"};
    return NAMES[pin];
}

const char *pin_key(lcd1621_pin pin) {
    static const char *const KEYS[] = {"cs", "wr", "rd", "data"};
    return KEYS[pin];
}

const char *serial_name(lcd1621_serial state) {
    static const char *const NAMES[] = {"IDLE",          "MODE",  "COMMAND",      "IGNORE",
                                        "WRITE_ADDRESS", "WRITE", "READ_ADDRESS", "READ"};
    return NAMES[state];
}

const char *source_name(lcd1621_source source) {
    static const char *const NAMES[] = {"RC", "XTAL", "EXT"};
    return NAMES[source];
}

char level_letter(lcd1621_level level) {
    return "01z"[level];
}

SettingsText settings_text(const lcd1621_settings *settings) {
    SettingsText result = {""};
    APPEND(result.text, "SYS %s, %s, LCD %s, 1/%u bias, %u commons",
           settings->sys_en ? "EN" : "DIS", source_name(settings->source),
           settings->lcd_on ? "ON" : "OFF", settings->bias, settings->commons);
    if (settings->timer != LCD1621_TIMER_OFF)
        APPEND(result.text, ", %s mode at F%u",
               settings->timer == LCD1621_WDT_MODE ? "WDT" : "timer", 1U << settings->rate);
    if (settings->irq_en)
        APPEND(result.text, ", IRQ EN");
    if (settings->tone_on)
        APPEND(result.text, ", TONE %s", settings->tone_2k ? "2K" : "4K");
    if (settings->test_mode)
        APPEND(result.text, ", TEST");
    return result;
}

static void add_bits(TransferText *out, uint64_t value, unsigned count) {
    while (count--)
        APPEND(out->text, "%u", (unsigned)(value >> count & 1));
}

static void add_commands(TransferText *out, const Transfer *transfer) {
    enum { SHOWN = 20 };
    APPEND(out->text, "command");
    for (uint64_t i = 0; i < transfer->sent_count && i < SHOWN; i++) {
        const Command *command = command_of_byte(transfer->sent[i]);
        APPEND(out->text, "%s %s (%02X)", i ? "," : "", command ? command->name : "unknown",
               transfer->sent[i]);
    }
    if (transfer->sent_count > SHOWN)
        APPEND(out->text, " ... (%" PRIu64 " in all)", transfer->sent_count);
}

static void add_nibbles(TransferText *out, const uint8_t *nibbles, uint64_t count) {
    char digits[2 * TRANSFER_KEPT_ITEMS + 1] = "";
    for (uint64_t i = 0; i < count && i < TRANSFER_KEPT_ITEMS; i++) {
        digits[2 * i] = ' ';
        digits[2 * i + 1] = hex_digit(nibbles[i]);
    }
    if (count)
        APPEND(out->text, "%s", digits);
    if (count > TRANSFER_KEPT_ITEMS)
        APPEND(out->text, " ... (%" PRIu64 " in all)", count);
}

static void add_data(TransferText *out, const Transfer *transfer) {
    bool modifies = transfer->mode == MODE_WRITE && transfer->read_count;
    APPEND(out->text, "%s", modifies ? "modify" : transfer->mode == MODE_READ ? "read" : "write");
    if (!transfer->has_address)
        return;
    APPEND(out->text, " %u%s", transfer->address,
           transfer->sent_count || transfer->read_count ? ":" : "");
    if (modifies)
        APPEND(out->text, " read");
    add_nibbles(out, transfer->read, transfer->read_count);
    if (modifies && transfer->sent_count)
        APPEND(out->text, ", wrote");
    add_nibbles(out, transfer->sent, transfer->sent_count);
}

TransferText transfer_text(const Transfer *transfer) {
    TransferText result = {""};
    uint64_t clocks = transfer->wr_clocks;
    if (transfer->number == 0) {
        APPEND(result.text, "under way at the start: %" PRIu64 " bit%s skipped", clocks,
               plural(clocks));
    } else if (clocks == 0) {
        APPEND(result.text, "no bits");
    } else if (transfer->ignored) {
        APPEND(result.text, "unknown mode ");
        add_bits(&result, transfer->mode, 3);
        APPEND(result.text, ": %" PRIu64 " more bit%s ignored", clocks - 3, plural(clocks - 3));
    } else {
        if (clocks >= 3)
            (transfer->mode == MODE_COMMAND ? add_commands : add_data)(&result, transfer);
        if (transfer->field_bits) {
            APPEND(result.text, "%s%u bit%s (", clocks >= 3 ? ", then " : "", transfer->field_bits,
                   plural(transfer->field_bits));
            add_bits(&result, transfer->field_value, transfer->field_bits);
            APPEND(result.text, ") %s", transfer->end == LCD1621_NEVER ? "so far" : "dropped");
        }
    }
    return result;
}
