#include "output/wave/gtkw.h"

#include "base/decimal.h"
#include "output/wave/formats.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* GTKWave's flags for a row. */
enum {
    ROW_HEX = 1 << 1,
    ROW_DECIMAL = 1 << 2,
    ROW_BINARY = 1 << 3,
    ROW_RIGHT = 1 << 5,
    ROW_BLANK = 1 << 9,
    ROW_ASCII = 1 << 11,
    ROW_COLLAPSED = 1 << 12,
    ROW_ANALOG_STEPS = 1 << 15,
    ROW_MORE_HEIGHT = 1 << 17,
    ROW_REAL = 1 << 18,
    ROW_SCALED_TO_ALL = 1 << 19,
    ROW_CLOSED = 1 << 22,
    ROW_GROUP_BEGIN = 1 << 23,
    ROW_GROUP_END = 1 << 24,
};

enum { WINDOW_WIDTH = 1360, WINDOW_HEIGHT = 860, NAMES_WIDTH = 240, WAVES_WIDTH = 1040 };
enum { PIXELS_PER_ZOOM_UNIT = 200 }; /* at zoom z, they show 2^-z of time */

/* Both paths are bare names, so that GTKWave looks beside the save file, wherever that has gone. */
static void put_wave_name(FILE *out, const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    if (!strpbrk(name, "\"\r\n"))
        fprintf(out, "[dumpfile] \"/%s\"\n[savefile] \"/view.gtkw\"\n", name);
}

/* GTKWave ignores a start from which its window would reach past the end, so some room is left. */
static Stretch reachable_stretch(const GtkwSight *sight) {
    Stretch shown = sight->shown, whole = sight->whole;
    shown.start = shown.start > whole.start ? shown.start : whole.start;
    lcd1621_time last =
        whole.end - (shown.start > whole.start ? (whole.end - shown.start) / 10 : 0);
    shown.end = shown.end < last ? shown.end : last;
    return shown;
}

double gtkw_time_of_pixel(const GtkwSight *sight) {
    Stretch shown = reachable_stretch(sight);
    return fmax((double)(shown.end - shown.start) / WAVES_WIDTH, 1);
}

void gtkw_head(FILE *out, const char *wave_path, const GtkwSight *sight) {
    fputs(GTKW_MARK, out);
    put_wave_name(out, wave_path);
    Stretch shown = reachable_stretch(sight);
    fprintf(out, "[timestart] %" PRId64 "\n[size] %d %d\n", shown.start, WINDOW_WIDTH,
            WINDOW_HEIGHT);
    double zoom = -log2(gtkw_time_of_pixel(sight) * PIXELS_PER_ZOOM_UNIT);
    fprintf(out, "*%s %" PRId64, decimal_text(llround(zoom * 1000), 3).text,
            sight->cursor ? sight->cursor : -1);
    for (size_t i = 0; i < GTKW_MARKERS; i++)
        fprintf(out, " %" PRId64, i < sight->marker_count ? sight->markers[i].time : -1);
    fputc('\n', out);
    for (size_t i = 0; i < sight->marker_count; i++) {
        fprintf(out, "[markername] %c%s", 'A' + (int)i, sight->markers[i].name);
        if (sight->markers[i].more)
            fprintf(out, " +%u", sight->markers[i].more);
        fputc('\n', out);
    }
    fprintf(out, "[signals_width] %d\n[sst_expanded] 0\n", NAMES_WIDTH);
}

static unsigned row_flags(const Signal *signal) {
    if (signal->kind == SIGNAL_VOLTS)
        return ROW_REAL | ROW_ANALOG_STEPS | ROW_SCALED_TO_ALL;
    if (is_packed_text(signal))
        return ROW_ASCII;
    if (signal->kind != SIGNAL_NUMBER)
        return ROW_BINARY;
    bool counts = strcmp(signal->name, "frame") == 0 || strcmp(signal->name, "address") == 0 ||
                  strcmp(signal->name, "findings") == 0;
    return counts ? ROW_DECIMAL : ROW_HEX;
}

void gtkw_row(FILE *out, const Signal *signal, const char *label, Ink ink) {
    if (!signal)
        return;
    fprintf(out, "@%x\n", row_flags(signal) | ROW_RIGHT);
    if (ink != INK_PLAIN)
        fprintf(out, "[color] %d\n", (int)ink);
    if (label)
        fprintf(out, "+{%s} ", label);
    fprintf(out, "%s.%s\n", signal->scope, signal_name(signal, "").text);
}

void gtkw_add_height(FILE *out, unsigned rows) {
    for (; rows > 0; rows--)
        fprintf(out, "@%x\n-\n", ROW_MORE_HEIGHT);
}

void gtkw_begin_group(FILE *out, const char *title, bool is_open) {
    fprintf(out, "@%x\n-%s\n", ROW_GROUP_BEGIN | ROW_BLANK | (is_open ? 0 : ROW_CLOSED), title);
}

void gtkw_end_group(FILE *out, const char *title, bool is_open) {
    fprintf(out, "@%x\n-%s\n",
            ROW_GROUP_END | ROW_BLANK | (is_open ? 0 : ROW_CLOSED | ROW_COLLAPSED), title);
}
