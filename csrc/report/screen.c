#include "report/screen.h"

#include "base/units.h"
#include "bench/names.h"
#include "engine/board.h"
#include "output/picture/text_art.h"

static unsigned draw_status(FILE *out, const Screen *screen) {
    const MonitorStatus *status = &screen->status;
    if (status->flags)
        fprintf(out, "The board's %s has the bus, and its pins are not heard.\n",
                screen_host(screen));
    if (status->dropped)
        fprintf(out,
                "%u%s pulse%s too short for the board: the host is too fast, or the wires "
                "ring. The picture may be wrong.\n",
                status->dropped, status->dropped == STATUS_MOST_DROPPED ? " or more" : "",
                status->dropped == 1 ? " was" : "s were");
    return (unsigned)(status->flags != 0) + (status->dropped != 0);
}

unsigned screen_draw(FILE *out, const Screen *screen, const Glass *glass) {
    unsigned lines = draw_status(out, screen);
    /* The RAM is drawn regardless: a monitor that joins late has missed the commands. */
    fprintf(out, "%s: %s\nRAM %s%s\n\n", screen->part->name, settings_text(&screen->settings).text,
            nibbles_text(screen->ram).text,
            glass_is_driven(&screen->settings) ? "" : ", not shown with these settings");
    lines += 3 + draw_dot_grid(out, screen->part, screen->ram);
    if (!glass)
        return lines;
    fputc('\n', out);
    return lines + 1 + draw_glass(out, glass, screen->ram);
}
