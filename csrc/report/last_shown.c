/* The last picture of a display that has since gone blank. */
#include "base/units.h"
#include "output/picture/text_art.h"
#include "report/display.h"
#include "report/sections.h"

static bool has_gone_blank(const Run *run) {
    return run->last_shown.exists && !dots_are_any(run->last_shown.now.lit);
}

static void print_text(const Run *run, FILE *out) {
    if (!has_gone_blank(run))
        return;
    const LastShown *last = &run->last_shown;
    fprintf(out, "\nUntil %s it showed", time_text(last->until).text);
    if (!run->glass) {
        fputc('\n', out);
        draw_dot_grid(out, bench_board(run->bench)->part, last->lit);
        return;
    }
    GlassReading reading;
    glass_reading(run->glass, last->lit, &reading);
    fprintf(out, " \"%s\"\n", reading.text);
    draw_glass(out, run->glass, last->lit);
}

static void add_json(const Run *run, json_t *report) {
    if (!has_gone_blank(run))
        return;
    const LastShown *last = &run->last_shown;
    json_t *picture = json_pack("{sf ss}", "time_s", seconds_of(last->until), "lit",
                                nibbles_text(last->lit).text);
    display_add_reading(picture, run->glass, last->lit);
    json_object_set_new(report, "last_shown", picture);
}

const ReportSection LAST_SHOWN_SECTION = {.text = print_text, .json = add_json};
