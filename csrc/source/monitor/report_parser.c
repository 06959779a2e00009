#include "source/monitor/report_parser.h"

#include "base/units.h"

#include <string.h>

static const char LAYOUT[] = "@xx xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx xxxx xxxx";

enum { AT_FORMAT = 0, AT_PART = 1, AT_RAM = 2, AT_SETTINGS = 34, AT_CRC = 38 };

static uint16_t word_at(const uint8_t *digits) {
    return (uint16_t)(digits[0] << 12 | digits[1] << 8 | digits[2] << 4 | digits[3]);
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

static ReportResult finish_report(const uint8_t *digits, MonitorReport *report) {
    if (crc_of(digits, AT_CRC) != word_at(digits + AT_CRC))
        return REPORT_DAMAGED;
    report->format = digits[AT_FORMAT];
    report->part = digits[AT_PART];
    memcpy(report->ram, digits + AT_RAM, sizeof report->ram);
    report->settings = word_at(digits + AT_SETTINGS);
    return REPORT_WHOLE;
}

ReportResult report_parser_take(ReportParser *parser, uint8_t byte, MonitorReport *report) {
    if (byte == 0) /* the other half of each character, in a log saved as UTF-16 */
        return REPORT_NOT_YET;
    bool was_within = parser->column > 0;
    if (byte == '@') {
        *parser = (ReportParser){.column = 1};
        return was_within ? REPORT_DAMAGED : REPORT_NOT_YET;
    }
    if (!was_within)
        return REPORT_NOT_YET;

    int digit = hex_digit_value((char)byte);
    if (LAYOUT[parser->column++] == ' ' ? byte != ' ' : digit < 0) {
        parser->column = 0;
        return REPORT_DAMAGED;
    }
    if (digit >= 0)
        parser->digits[parser->digit_count++] = (uint8_t)digit;
    if (LAYOUT[parser->column])
        return REPORT_NOT_YET;
    parser->column = 0;
    return finish_report(parser->digits, report);
}
