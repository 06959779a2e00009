#include "output/readings.h"

#include "base/decimal.h"
#include "base/units.h"
#include "glass/fields.h"

#include <string.h>

static lcd1621_time known_end(const Readings *readings) {
    lcd1621_time now = bench_now(readings->bench);
    return now > readings->recorded_until ? now : readings->recorded_until;
}

void readings_start(ReadingsReader *reader, const Readings *readings) {
    *reader = (ReadingsReader){*readings, {.spool = timeline_entries(readings->timeline)}, {0}};
    settler_start(&reader->settler, readings->glass, readings->settle);
}

bool readings_next(ReadingsReader *reader, TimedPicture *reading) {
    for (bool has_entry = true; has_entry;) {
        TimelineEntry entry;
        has_entry = spool_read(&reader->entries, &entry, sizeof entry);
        bool has_settled = has_entry ? settler_show(&reader->settler, entry.time, entry.lit)
                                     : settler_wait(&reader->settler, known_end(&reader->readings));
        *reading = reader->settler.settled;
        if (has_settled && reading->time >= reader->readings.from &&
            reading->time <= reader->readings.to)
            return true;
    }
    return false;
}

static bool is_plain_number(const char *text) {
    text += *text == '-';
    size_t whole = strspn(text, "0123456789"), has_point = text[whole] == '.';
    size_t decimals = strspn(text + whole + has_point, "0123456789");
    return whole + decimals > 0 && !text[whole + has_point + decimals];
}

/* A spreadsheet runs a cell that begins like a formula, unless an apostrophe stands first. */
static void put_cell(FILE *out, const char *text) {
    char first = text[strspn(text, " ")];
    bool is_guarded = first && strchr("=+-@", first) && !is_plain_number(text);
    const char *quote = strpbrk(text, ",;\"") ? "\"" : "";
    fprintf(out, ",%s%s", quote, is_guarded ? "'" : "");
    for (; *text; text++)
        fprintf(out, *text == '"' ? "%c\"" : "%c", *text);
    fputs(quote, out);
}

static void put_row(FILE *out, const Glass *glass, const TimedPicture *picture) {
    fputs(decimal_text(picture->time / LCD1621_US, 6).text, out);
    GlassReading reading;
    if (glass)
        glass_reading(glass, picture->lit, &reading);
    put_cell(out, glass ? reading.text : nibbles_text(picture->lit).text);
    GlassField field;
    for (size_t i = 0; glass && glass_field(glass, picture->lit, i, &field); i++)
        put_cell(out, *field.number ? field.number : field.text);
    fputc('\n', out);
}

CsvTally readings_write_csv(const Readings *readings, FILE *out) {
    TimedPicture last = {0}, next;
    GlassField field;
    fputs("time_s,text", out);
    for (size_t i = 0; readings->glass && glass_field(readings->glass, last.lit, i, &field); i++)
        put_cell(out, field.name);
    fputc('\n', out);

    CsvTally tally = {0};
    ReadingsReader reader;
    readings_start(&reader, readings);
    const Settler *settler = &reader.settler;
    while (readings_next(&reader, &next)) {
        if (settler_same_value(settler, next.lit, last.lit))
            continue;
        put_row(out, readings->glass, &next);
        tally.rows++;
        last = next;
    }
    tally.lacks_last = readings->to >= known_end(readings) &&
                       !settler_same_value(settler, settler->showing.lit, settler->settled.lit);
    return tally;
}
