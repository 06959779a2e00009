/* What the glass shows. */
#include "report/display.h"

#include "base/units.h"
#include "output/picture/text_art.h"
#include "report/readings.h"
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

/* With --settle the timeline holds only the readings. */
typedef struct {
    bool is_settled;
    SpoolReader entries;
    ReadingsReader readings;
} Pictures;

static void start_pictures(Pictures *pictures, const Outputs *outputs) {
    pictures->is_settled = outputs->options->settle.is_given;
    pictures->entries = (SpoolReader){.spool = timeline_entries(outputs->timeline)};
    if (pictures->is_settled)
        readings_start(&pictures->readings, &outputs->readings);
}

static bool next_picture(Pictures *pictures, TimedPicture *picture) {
    if (pictures->is_settled)
        return readings_next(&pictures->readings, picture);
    return spool_read(&pictures->entries, picture, sizeof *picture);
}

static void print_timeline(FILE *out, const Glass *glass, const Outputs *outputs) {
    Pictures pictures;
    start_pictures(&pictures, outputs);
    fputs("Timeline\n", out);
    for (TimedPicture entry; next_picture(&pictures, &entry);) {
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
        print_timeline(out, glass, &run->outputs);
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
    fields_print(out, glass, lit);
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
    fields_add_json(object, glass, lit);
}

static void add_json(const Run *run, json_t *report) {
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(run->bench, lit);
    json_object_set_new(report, "lit", json_string(nibbles_text(lit).text));
    display_add_reading(report, run->glass, lit);
}

static void print_json_timeline(const Run *run, FILE *out) {
    if (!run->outputs.timeline)
        return;
    Pictures pictures;
    start_pictures(&pictures, &run->outputs);
    fputs(",\n  \"timeline\": [", out);
    const char *separator = "\n    ";
    for (TimedPicture entry; next_picture(&pictures, &entry); separator = ",\n    ") {
        json_t *object = json_of_reading(run->glass, &entry);
        fputs(separator, out);
        json_put(out, object);
        json_decref(object);
    }
    fputc(']', out);
}

const ReportSection DISPLAY_SECTION = {print_text, add_json, print_json_timeline};
