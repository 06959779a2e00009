#include "report/html/tracks.h"

#include "base/units.h"
#include "bench/names.h"
#include "output/wave/bus_labels.h"
#include "report/display.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef void ValueWriter(FILE *out, const void *value, const Run *run);

static void put_and_free(FILE *out, json_t *value) {
    json_put(out, value);
    json_decref(value);
}

static void put_letters(FILE *out, const void *letters, size_t count) {
    putc('"', out);
    fwrite(letters, 1, count, out);
    putc('"', out);
}

static void put_bus(FILE *out, const void *value, const Run *run) {
    (void)run;
    put_letters(out, value, sizeof(BusLetters));
}

static void put_outputs(FILE *out, const void *value, const Run *run) {
    (void)run;
    put_letters(out, value, sizeof(OutputLetters));
}

static void put_levels(FILE *out, const void *value, const Run *run) {
    (void)run;
    char digits[sizeof(GlassLevels)];
    for (size_t i = 0; i < sizeof digits; i++)
        digits[i] = (char)('0' + ((const uint8_t *)value)[i]);
    put_letters(out, digits, sizeof digits);
}

static void put_frame(FILE *out, const void *value, const Run *run) {
    (void)run;
    const FrameRms *rms = value;
    putc('[', out);
    for (unsigned dot = 0; rms->is_driven && dot < DOT_COUNT; dot++)
        fprintf(out, dot ? ",%u" : "%u", rms->dots[dot / LCD1621_COMS][dot % LCD1621_COMS]);
    putc(']', out);
}

/* The label is ours, and needs no escapes. */
static void put_field(FILE *out, const void *value, const Run *run) {
    const BusField *field = value;
    const lcd1621_part *part = bench_board(run->bench)->part;
    BusEvent event = {field->kind, .address = field->address, .value = field->value,
                      .transfer = &(Transfer){.ignored = field->is_ignored}};
    bool is_stored = field->kind == BUS_WRITE && field->address < LCD1621_SEGS &&
                     (part->ram_cells >> field->address & 1);
    fprintf(out, "[%" PRId64 ",\"%s\",%" PRIu64 ",%d]", field->length,
            field_label(part, &event).text, field->transfer, is_stored ? field->address : -1);
}

static void put_transfer(FILE *out, const void *value, const Run *run) {
    const Transfer *transfer = value;
    lcd1621_time end = transfer->end == LCD1621_NEVER ? bench_now(run->bench) : transfer->end;
    put_and_free(out, json_pack("[I s I]", (json_int_t)(end - transfer->start),
                                transfer_text(transfer).text, (json_int_t)transfer->number));
}

static void put_ram(FILE *out, const void *value, const Run *run) {
    (void)run;
    put_letters(out, nibbles_text(value).text, LCD1621_SEGS);
}

static void put_settings(FILE *out, const void *value, const Run *run) {
    (void)run;
    put_and_free(out, json_string(settings_text(value).text));
}

static void put_picture(FILE *out, const void *value, const Run *run) {
    json_t *picture = json_pack("{ss}", "lit", nibbles_text(value).text);
    display_add_reading(picture, run->glass, value);
    put_and_free(out, picture);
}

/* `most` is what a browser unpacks and draws without delay. */
static const struct {
    const char *name;
    ValueWriter *put;
    uint64_t most;
    bool is_sampled;
} TRACKS[TRACK_KINDS] = {
    [TRACK_BUS] = {"bus", put_bus, 200000, false},
    [TRACK_OUTPUTS] = {"outputs", put_outputs, 50000, false},
    [TRACK_LEVELS] = {"levels", put_levels, 60000, false},
    [TRACK_FRAMES] = {"frames", put_frame, 2000, false},
    [TRACK_FIELDS] = {"fields", put_field, 25000, false},
    [TRACK_TRANSFERS] = {"transfers", put_transfer, 10000, false},
    [TRACK_RAM] = {"ram", put_ram, 20000, false},
    [TRACK_SETTINGS] = {"settings", put_settings, 10000, false},
    [TRACK_PICTURES] = {"pictures", put_picture, 4000, true},
};

typedef struct {
    FILE *out;
    const Run *run;
    ValueWriter *put;
    lcd1621_time latest;
    const char *comma;
} Row;

static void put_row(void *self, lcd1621_time time, const void *value) {
    Row *row = self;
    fprintf(row->out, "%s%" PRId64 ",", row->comma, time - row->latest);
    if (value)
        row->put(row->out, value, row->run);
    else
        fputs("null", row->out);
    row->latest = time;
    row->comma = ",";
}

static void add_anchor(Cut *cut, lcd1621_time time) {
    if (time >= cut->from && time <= cut->to && cut->anchor_count < TRACK_MOST_ANCHORS)
        cut->anchors[cut->anchor_count++] = time;
}

static int compare_times(const void *one, const void *other) {
    lcd1621_time a = *(const lcd1621_time *)one, b = *(const lcd1621_time *)other;
    return (a > b) - (a < b);
}

static Cut cut_around_findings(const Run *run) {
    const OutputOptions *options = &run->options.outputs;
    const BenchTotals *totals = bench_totals(run->bench);
    lcd1621_time end = bench_now(run->bench);
    Cut cut = {.from = options->from, .to = options->to && options->to < end ? options->to : end};
    add_anchor(&cut, cut.from);
    add_anchor(&cut, cut.to);
    if (totals->mismatches)
        add_anchor(&cut, totals->first_mismatch.time);
    const Finding *finding;
    for (size_t i = 0; (finding = findings_at(run->findings, i)); i++)
        add_anchor(&cut, finding->first);
    qsort(cut.anchors, cut.anchor_count, sizeof *cut.anchors, compare_times);
    return cut;
}

void tracks_write(FILE *out, const Run *run, unsigned halvings) {
    Cut cut = cut_around_findings(run);
    bool is_cut = false;
    for (TrackKind kind = 0; kind < TRACK_KINDS; kind++) {
        Row row = {out, run, TRACKS[kind].put, .comma = ""};
        cut.most = TRACKS[kind].most >> halvings;
        cut.is_sampled = TRACKS[kind].is_sampled;
        fprintf(out, "%s\"%s\":[", kind ? "," : ",\"tracks\":{", TRACKS[kind].name);
        is_cut |= track_visit(history_track(run->outputs.history, kind), &cut, put_row, &row);
        putc(']', out);
    }
    fprintf(out, "},\"from\":%" PRId64 ",\"to\":%" PRId64 ",\"is_cut\":%s", cut.from, cut.to,
            is_cut ? "true" : "false");
}
