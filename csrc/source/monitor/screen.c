#include "source/monitor/screen.h"

#include "base/units.h"
#include "bench/names.h"
#include "engine/rtl_engine.h"
#include "output/picture/text_art.h"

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

unsigned screen_draw(FILE *out, const Screen *screen, const Glass *glass) {
    /* The RAM is drawn regardless: a monitor that joins late has missed the commands. */
    fprintf(out, "%s: %s\nRAM %s%s\n\n", screen->part->name, settings_text(&screen->settings).text,
            nibbles_text(screen->ram).text,
            glass_is_driven(&screen->settings) ? "" : ", not shown with these settings");
    unsigned lines = 3 + draw_dot_grid(out, screen->part, screen->ram);
    if (!glass)
        return lines;
    fputc('\n', out);
    return lines + 1 + draw_glass(out, glass, screen->ram);
}
