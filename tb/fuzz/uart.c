/* The bus monitor's stream of reports. */
#include "base/units.h"
#include "harness.h"
#include "report/screen.h"

#include <stdlib.h>
#include <string.h>

enum { REPORT_SIZE = 46, CRC_DIGITS = 4 };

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

static void seal(uint8_t report[REPORT_SIZE]) {
    char crc[16];
    snprintf(crc, sizeof crc, "%04X", crc_of(report, REPORT_SIZE - CRC_DIGITS));
    memcpy(report + REPORT_SIZE - CRC_DIGITS, crc, CRC_DIGITS);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    size = LLVMFuzzerMutate(data, size, room);
    for (size_t at = 0; !leaves_damaged(seed) && at + REPORT_SIZE <= size; at++) {
        if (data[at] == '@')
            seal(data + at);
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
    require(is_printable(text) && count_lines(text) == lines, "not %u lines:\n%s", lines, text);
    free(text);
}

static void require_recovery(ReportParser *parser) {
    uint8_t text[] = "@10 0123456789ABCDEFFEDCBA9876543210 0000 ????";
    seal(text);
    MonitorReport report;
    ReportResult result = REPORT_NOT_YET;
    for (size_t i = 0; i < REPORT_SIZE; i++)
        result = report_parser_take(parser, text[i], &report);
    require(result == REPORT_WHOLE && memcmp(nibbles_text(report.ram).text, text + 4, 32) == 0,
            "a good report is lost after these bytes");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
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
