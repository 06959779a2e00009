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
    *screen =
        (Screen){.part = part_numbered(report->part), .settings = rtl_settings(report->settings)};
    memcpy(screen->ram, report->ram, sizeof screen->ram);
    return report->format == REPORT_FORMAT && screen->part && screen->settings.commons >= 2 &&
           screen->settings.timer <= LCD1621_WDT_MODE;
}

const char *screen_host(const Screen *screen) {
    if (screen->status.flags & STATUS_REMOTE)
        return "serial port";
    return screen->status.flags & STATUS_SELF_TEST ? "self-test" : "pins";
}

bool screens_are_equal(const Screen *one, const Screen *other) {
    return one->part == other->part && memcmp(one->ram, other->ram, sizeof one->ram) == 0 &&
           memcmp(&one->settings, &other->settings, sizeof one->settings) == 0 &&
           one->status.flags == other->status.flags && one->status.dropped == other->status.dropped;
}
