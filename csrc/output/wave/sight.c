#include "output/wave/sight.h"

#include <stdlib.h>
#include <string.h>

/* In pixels. GTKWave centres a marker's name on it. */
enum { CHARACTER_WIDTH = 9, ROOM_FOR_COUNT = 4 * CHARACTER_WIDTH };

static bool is_in_window(const View *view, const Finding *finding) {
    return finding->first >= view->window.start && finding->first <= view->window.end;
}

/* The first that the report lists. A note is no reason to look there, and --view overrides. */
static const Finding *opening_finding(const View *view) {
    if (view->kind != VIEW_AUTO)
        return NULL;
    const Finding *finding;
    for (size_t i = 0; (finding = findings_at(view->findings, i)); i++) {
        if (is_warning_or_worse(finding) && is_in_window(view, finding))
            break;
    }
    return finding;
}

ViewKind sight_kind(const View *view) {
    if (view->kind != VIEW_AUTO)
        return view->kind;
    return opening_finding(view) ? VIEW_ALL : highlights_kind(view->highlights);
}

static double half_width(const char *name) {
    return (double)(strlen(name) * CHARACTER_WIDTH + ROOM_FOR_COUNT) / 2;
}

/* Findings whose names would overprint share the marker of the one that is listed first. */
static void add_marker(GtkwSight *sight, const Finding *finding) {
    const char *name = finding->rule->name;
    double pixel = gtkw_time_of_pixel(sight);
    for (size_t i = 0; i < sight->marker_count; i++) {
        double gap = (double)llabs(finding->first - sight->markers[i].time) / pixel;
        if (gap < half_width(name) + half_width(sight->markers[i].name)) {
            sight->markers[i].more++;
            return;
        }
    }
    if (sight->marker_count == GTKW_MARKERS)
        return;
    sight->markers[sight->marker_count].time = finding->first;
    sight->markers[sight->marker_count++].name = name;
}

GtkwSight sight_of(const View *view) {
    const Finding *opening = opening_finding(view), *finding;
    Stretch window = view->window;
    Stretch stretch = opening ? highlights_around(view->highlights, opening->first, window)
                              : highlights_stretch(view->highlights, sight_kind(view), window);
    lcd1621_time margin = (stretch.end - stretch.start) / 50;
    GtkwSight sight = {.shown = {stretch.start - margin, stretch.end + margin}, .whole = window};
    for (size_t i = 0; (finding = findings_at(view->findings, i)); i++) {
        if (is_in_window(view, finding))
            add_marker(&sight, finding);
    }
    return sight;
}
