/* A report of the bus monitor, read. */
#ifndef MONITOR_SCREEN_H
#define MONITOR_SCREEN_H

#include "lcd1621/part.h"
#include "lcd1621/types.h"
#include "source/monitor/report_parser.h"

typedef struct {
    const lcd1621_part *part;
    lcd1621_settings settings;
    uint8_t ram[LCD1621_SEGS];
    MonitorStatus status; /* from the status line, which screen_of_report leaves at zero */
} Screen;

/* False if no monitor of this release sends such a report. */
bool screen_of_report(const MonitorReport *report, Screen *screen);

/* Who drives the board's chip: "pins", "self-test" or "serial port". */
const char *screen_host(const Screen *screen);

bool screens_are_equal(const Screen *one, const Screen *other);

#endif
