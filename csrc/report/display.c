/* What the glass shows. */
#include "report/display.h"

#include "base/units.h"
#include "output/picture/text_art.h"
#include "report/sections.h"

/* Such as `"12.5" with battery1, battery2`. An icon that has a text is in the text. */
static void print_reading(FILE *out, const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    GlassReading reading;
    glass_reading(glass, lit, &reading);
    fprintf(out, "\"%s\"", reading.text);
    const char *joint = " with ";
    for (size_t i = 0; i < glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if (*element->name && !*element->text && dot_is_lit(element->dots[0], lit)) {
            fprintf(out, "%s%s", joint, element->name);
            joint = ", ";
        }
    }
}

static void print_timeline(FILE *out, const Glass *glass, const Timeline *timeline) {
    SpoolReader reader = {.spool = timeline_entries(timeline)};
    fputs("Timeline\n", out);
    for (TimelineEntry entry; spool_read(&reader, &entry, sizeof entry);) {
        fprintf(out, "  %13.6f s  ", seconds_of(entry.time));
        if (!dots_are_any(entry.lit))
            fputs("blank", out);
        else if (glass)
            print_reading(out, glass, entry.lit);
        else
            fputs(nibbles_text(entry.lit).text, out);
        fputc('\n', out);
    }
    fputc('\n', out);
}

static void print_text(const Run *run, FILE *out) {
    const Bench *bench = run->bench;
    const Glass *glass = run->glass;
    if (run->outputs.timeline)
        print_timeline(out, glass, run->outputs.timeline);
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(bench, lit);
    draw_counted_dots(out, bench_board(bench)->part, lit);
    if (!glass)
        return;
    fputs("\nThe glass shows ", out);
    print_reading(out, glass, lit);
    fputc('\n', out);
    if (dots_are_any(lit))
        draw_glass(out, glass, lit);
}

void display_add_reading(json_t *object, const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    if (!glass)
        return;
    GlassReading reading;
    glass_reading(glass, lit, &reading);
    json_object_set_new(object, "text", json_of_text(reading.text));
    json_t *icons = json_array();
    const char *name;
    for (size_t i = 0; (name = glass_lit_icon(glass, lit, i)); i++)
        json_array_append_new(icons, json_of_text(name));
    json_object_set_new(object, "icons", icons);
}

static void add_picture(json_t *object, const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    json_object_set_new(object, "lit", json_string(nibbles_text(lit).text));
    display_add_reading(object, glass, lit);
}

static void add_json(const Run *run, json_t *report) {
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(run->bench, lit);
    add_picture(report, run->glass, lit);
}

static void print_json_timeline(const Run *run, FILE *out) {
    if (!run->outputs.timeline)
        return;
    SpoolReader reader = {.spool = timeline_entries(run->outputs.timeline)};
    fputs(",\n  \"timeline\": [", out);
    const char *separator = "\n    ";
    for (TimelineEntry entry; spool_read(&reader, &entry, sizeof entry); separator = ",\n    ") {
        json_t *object = json_pack("{sf}", "time_s", seconds_of(entry.time));
        add_picture(object, run->glass, entry.lit);
        fputs(separator, out);
        json_put(out, object);
        json_decref(object);
    }
    fputc(']', out);
}

const ReportSection DISPLAY_SECTION = {print_text, add_json, print_json_timeline};
