#include "report/screen.h"

#include "base/units.h"
#include "bench/names.h"
#include "engine/board.h"
#include "output/picture/text_art.h"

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
