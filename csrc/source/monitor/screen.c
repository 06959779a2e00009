#include "source/monitor/screen.h"

#include "engine/rtl_engine.h"

#include <string.h>

static const lcd1621_part *part_numbered(uint8_t number) {
    size_t i = 0;
    while (lcd1621_part_at(i) && rtl_straps(lcd1621_part_at(i)).part != number)
        i++;
    return lcd1621_part_at(i);
}

bool screen_of_report(const MonitorReport *report, Screen *screen) {
    screen->part = part_numbered(report->part);
    screen->settings = rtl_settings(report->settings);
    memcpy(screen->ram, report->ram, sizeof screen->ram);
    return report->format == REPORT_FORMAT && screen->part && screen->settings.commons >= 2 &&
           screen->settings.timer <= LCD1621_WDT_MODE;
}

bool screens_are_equal(const Screen *one, const Screen *other) {
    return one->part == other->part && memcmp(one->ram, other->ram, sizeof one->ram) == 0 &&
           memcmp(&one->settings, &other->settings, sizeof one->settings) == 0;
}
