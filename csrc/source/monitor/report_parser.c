#include "source/monitor/report_parser.h"

#include "base/units.h"

#include <string.h>

static const char REPORT_LAYOUT[] = "@xx xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx xxxx xxxx";
static const char STATUS_LAYOUT[] = "#xxxxxxxxxx xxxx";

enum { AT_FORMAT = 0, AT_PART = 1, AT_RAM = 2, AT_SETTINGS = 34 };
enum { AT_FOLLOWS = 0, AT_FLAGS = 1, AT_DROPPED = 2, AT_STEPS = 4, AT_ANSWERS = 6 };

static uint8_t byte_at(const uint8_t *digits) {
    return (uint8_t)(digits[0] << 4 | digits[1]);
}

static uint16_t word_at(const uint8_t *digits) {
    return (uint16_t)(byte_at(digits) << 8 | byte_at(digits + 2));
}

/* CRC-16/CCITT-FALSE */
static uint16_t crc_of(const uint8_t *digits, unsigned count) {
    unsigned crc = 0xFFFF;
    for (unsigned i = 0; i < count; i++) {
        crc ^= (unsigned)digits[i] << 12;
        for (unsigned bit = 0; bit < 4; bit++)
            crc = (crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xFFFF;
    }
    return (uint16_t)crc;
}

static ReportResult take(ReportParser *parser, const char *layout, uint8_t byte) {
    if (byte == 0) /* the other half of each character, in a log saved as UTF-16 */
        return REPORT_NOT_YET;
    bool was_within = parser->column > 0;
    if (byte == (uint8_t)layout[0]) {
        *parser = (ReportParser){.column = 1};
        return was_within ? REPORT_DAMAGED : REPORT_NOT_YET;
    }
    if (!was_within)
        return REPORT_NOT_YET;

    int digit = hex_digit_value((char)byte);
    if (layout[parser->column++] == ' ' ? byte != ' ' : digit < 0) {
        parser->column = 0;
        return REPORT_DAMAGED;
    }
    if (digit >= 0)
        parser->digits[parser->digit_count++] = (uint8_t)digit;
    if (layout[parser->column])
        return REPORT_NOT_YET;
    parser->column = 0;
    /* The CRC of a text that ends in its own CRC is zero. */
    return crc_of(parser->digits, parser->digit_count) == 0 ? REPORT_WHOLE : REPORT_DAMAGED;
}

ReportResult report_parser_take(ReportParser *parser, uint8_t byte, MonitorReport *report) {
    ReportResult result = take(parser, REPORT_LAYOUT, byte);
    if (result != REPORT_WHOLE)
        return result;
    const uint8_t *digits = parser->digits;
    report->format = digits[AT_FORMAT];
    report->part = digits[AT_PART];
    memcpy(report->ram, digits + AT_RAM, sizeof report->ram);
    report->settings = word_at(digits + AT_SETTINGS);
    return result;
}

ReportResult status_parser_take(ReportParser *parser, uint8_t byte, MonitorStatus *status) {
    ReportResult result = take(parser, STATUS_LAYOUT, byte);
    const uint8_t *digits = parser->digits;
    if (result == REPORT_WHOLE)
        *status =
            (MonitorStatus){digits[AT_FOLLOWS], digits[AT_FLAGS], byte_at(digits + AT_DROPPED),
                            byte_at(digits + AT_STEPS), word_at(digits + AT_ANSWERS)};
    return result;
}
