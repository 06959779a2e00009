/* The bus monitor's stream of reports, and the status lines of a board that takes orders. */
#include "base/units.h"
#include "harness.h"
#include "report/screen.h"

#include <stdlib.h>
#include <string.h>

enum { REPORT_SIZE = 46, STATUS_SIZE = 16, CRC_DIGITS = 4 };

/* By long division, a bit at a time, of the hex digits among these bytes. */
static unsigned crc_of(const uint8_t *text, size_t size) {
    unsigned crc = 0xFFFF;
    for (size_t i = 0; i < size; i++) {
        int digit = hex_digit_value((char)text[i]);
        for (int bit = 3; digit >= 0 && bit >= 0; bit--)
            crc = (crc << 1 & 0xFFFF) ^ (((crc >> 15 ^ (unsigned)digit >> bit) & 1) ? 0x1021 : 0);
    }
    return crc;
}

static void seal(uint8_t *line, size_t size) {
    char crc[16];
    snprintf(crc, sizeof crc, "%04X", crc_of(line, size - CRC_DIGITS));
    memcpy(line + size - CRC_DIGITS, crc, CRC_DIGITS);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    size = LLVMFuzzerMutate(data, size, room);
    for (size_t at = 0; !leaves_damaged(seed) && at < size; at++) {
        size_t length = data[at] == '@' ? REPORT_SIZE : data[at] == '#' ? STATUS_SIZE : 0;
        if (length && at + length <= size)
            seal(data + at, length);
    }
    return size;
}

static void draw(const MonitorReport *report) {
    Screen screen;
    if (!screen_of_report(report, &screen))
        return;
    Page page;
    unsigned lines = screen_draw(page_begin(&page), &screen, NULL);
    char *text = page_end(&page);
    require(are_printable_lines(text) && count_lines(text) == lines, "not %u lines:\n%s", lines,
            text);
    free(text);
}

static void require_recovery(ReportParser *parser) {
    uint8_t text[] = "@10 0123456789ABCDEFFEDCBA9876543210 0000 ????";
    seal(text, REPORT_SIZE);
    MonitorReport report;
    ReportResult result = REPORT_NOT_YET;
    for (size_t i = 0; i < REPORT_SIZE; i++)
        result = report_parser_take(parser, text[i], &report);
    require(result == REPORT_WHOLE && memcmp(nibbles_text(report.ram).text, text + 4, 32) == 0,
            "a good report is lost after these bytes");
}

static void read_status_lines(const uint8_t *data, size_t size) {
    ReportParser parser = {0};
    MonitorStatus status;
    for (size_t at = 0, start = 0; at < size; at++) {
        start = data[at] == '#' ? at : start;
        if (status_parser_take(&parser, data[at], &status) == REPORT_WHOLE)
            require(crc_of(data + start, at + 1 - start) == 0,
                    "a damaged status is taken as whole");
    }
    uint8_t text[] = "#123456789A ????";
    seal(text, STATUS_SIZE);
    ReportResult result = REPORT_NOT_YET;
    for (size_t i = 0; i < STATUS_SIZE; i++)
        result = status_parser_take(&parser, text[i], &status);
    require(result == REPORT_WHOLE && status.steps == 0x56 && status.answers == 0x789A,
            "a good status is lost after these bytes");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    read_status_lines(data, size);
    ReportParser parser = {0};
    for (size_t at = 0, start = 0; at < size; at++) {
        MonitorReport report;
        start = data[at] == '@' ? at : start;
        if (report_parser_take(&parser, data[at], &report) != REPORT_WHOLE)
            continue;
        require(crc_of(data + start, at + 1 - start) == 0, "a damaged report is taken as whole");
        draw(&report);
    }
    require_recovery(&parser);
    return 0;
}
