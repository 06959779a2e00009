#include "report/readings.h"

#include "base/units.h"
#include "base/utf8_char.h"
#include "glass/catalogue.h"
#include "glass/fields.h"
#include "report/display.h"
#include "report/sections.h"

#include <string.h>

static json_t *json_of_value(const GlassField *field) {
    if (!*field->number)
        return json_null();
    return strchr(field->number, '.') ? json_real(field->value)
                                      : json_integer((json_int_t)field->value);
}

void fields_add_json(json_t *object, const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    GlassField field;
    if (!glass_field(glass, lit, 0, &field))
        return;
    json_t *fields = json_object();
    for (size_t i = 0; glass_field(glass, lit, i, &field); i++)
        json_object_set_new(fields, field.name,
                            json_pack("{so so so}", "value", json_of_value(&field), "unit",
                                      json_of_text(field.unit), "text", json_of_text(field.text)));
    json_object_set_new(object, "fields", fields);
}

void fields_print(FILE *out, const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    GlassField field;
    size_t width = 0;
    for (size_t i = 0; glass_field(glass, lit, i, &field); i++)
        width = text_columns(field.name) > width ? text_columns(field.name) : width;
    for (size_t i = 0; glass_field(glass, lit, i, &field); i++) {
        fprintf(out, "%s  %s%*s", i ? "" : "\n", field.name,
                (int)(width + 2 - text_columns(field.name)), "");
        if (field.steps)
            fprintf(out, "%s of %u\n", field.number, field.steps);
        else if (*field.number)
            fprintf(out, "%s%s%s\n", field.number, *field.unit ? " " : "", field.unit);
        else
            fprintf(out, *field.text ? "\"%s\"\n" : "blank%s\n", field.text);
    }
}

json_t *json_of_reading(const Glass *glass, const TimedPicture *reading) {
    json_t *object = json_pack("{sf ss}", "time_s", seconds_of(reading->time), "lit",
                               nibbles_text(reading->lit).text);
    display_add_reading(object, glass, reading->lit);
    return object;
}

/* ---- For a capture that was given no glass: those of the catalogue that it can be read on ---- */

static size_t find_fits(const Run *run, CatalogueFit fits[CATALOGUE_MOST_FITS]) {
    if (run->glass || !run->capture)
        return 0;
    TimedPicture last = {0};
    memcpy(last.lit, bench_state(run->bench)->ram, sizeof last.lit);
    return catalogue_fits(&last, 1, fits);
}

static void print_fits(const Run *run, FILE *out) {
    CatalogueFit fits[CATALOGUE_MOST_FITS];
    for (size_t i = 0, count = find_fits(run, fits); i < count; i++)
        fprintf(out, "%sThe RAM is legible on a built-in glass: --glass %s reads \"%s\"\n",
                i ? "" : "\n", fits[i].name, fits[i].text);
}

static void add_fits(const Run *run, json_t *report) {
    CatalogueFit fits[CATALOGUE_MOST_FITS];
    size_t count = find_fits(run, fits);
    json_t *names = count ? json_array() : NULL;
    for (size_t i = 0; i < count; i++)
        json_array_append_new(names, json_string(fits[i].name));
    if (names)
        json_object_set_new(report, "legible_on", names);
}

const ReportSection CATALOGUE_SECTION = {.text = print_fits, .json = add_fits};
