/* Finds a board's reports and status lines in a stream of bytes. It does no input or output, and
 * takes any bytes at all. docs/reference/uart.md gives the format. */
#ifndef MONITOR_REPORT_PARSER_H
#define MONITOR_REPORT_PARSER_H

#include "lcd1621/types.h"

enum { REPORT_FORMAT = 1, REPORT_DIGITS = 42 };

typedef struct {
    uint8_t format;
    uint8_t part;              /* the core's i_part */
    uint8_t ram[LCD1621_SEGS]; /* bit k is the dot on COMk */
    uint16_t settings;         /* the core's o_settings */
} MonitorReport;

enum { STATUS_SELF_TEST = 1, STATUS_REMOTE = 2, STATUS_HAS_PRESET = 4 };
enum { STATUS_MOST_DROPPED = 255 };

typedef struct {
    bool report_follows; /* of the same instant; if not, the last report still held */
    uint8_t flags;
    uint8_t dropped; /* pulses too short for the board */
    uint8_t steps;
    uint16_t answers;
} MonitorStatus;

/* For one kind of line. Starts as all zeros. */
typedef struct {
    unsigned column, digit_count; /* column 0: between reports */
    uint8_t digits[REPORT_DIGITS];
} ReportParser;

typedef enum {
    REPORT_NOT_YET,
    REPORT_WHOLE,   /* `report` is filled in */
    REPORT_DAMAGED, /* one began, and broke off or failed its checksum */
} ReportResult;

/* Whatever stands between reports is passed over, such as line ends and a logger's timestamps. */
ReportResult report_parser_take(ReportParser *parser, uint8_t byte, MonitorReport *report);
ReportResult status_parser_take(ReportParser *parser, uint8_t byte, MonitorStatus *status);

#endif
