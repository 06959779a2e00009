#include "report/html/run_page.h"

#include "bench/names.h"
#include "check/timing_rules.h"
#include "lcd1621/private/part_row.h"
#include "output/picture/glass_svg.h"
#include "output/wave/bus_pins.h"
#include "report/html/page.h"
#include "report/html/tracks.h"
#include "report/sections.h"

#include <stdlib.h>

/* A wire is a place among the letters of a track's values. */
static void add_wire(json_t *wires, const char *name, const char *track, size_t place,
                     bool is_optional) {
    json_array_append_new(wires, json_pack("{ss ss si sb}", "name", name, "track", track, "place",
                                           (int)place, "hides_if_idle", is_optional));
}

static json_t *wires_json(const lcd1621_part *part) {
    json_t *wires = json_array();
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (part_has_input(part, pin))
            add_wire(wires, pin_name(pin), "bus", pin, pin == LCD1621_RD);
    }
    if (part_has_input(part, LCD1621_RD))
        add_wire(wires, "chip drives", "bus", offsetof(BusLetters, chip_drives), true);
    if (part->pins & LCD1621_HAS_IRQ)
        add_wire(wires, "/IRQ", "outputs", offsetof(OutputLetters, irq_n), true);
    if (part->pins & LCD1621_HAS_BZ)
        add_wire(wires, "BZ", "outputs", offsetof(OutputLetters, bz), true);
    if (part->pins & LCD1621_HAS_BZ_N)
        add_wire(wires, "/BZ", "outputs", offsetof(OutputLetters, bz_n), true);
    return wires;
}

static json_t *board_json(const Board *board) {
    json_t *dots = json_array();
    for (unsigned seg = 0; seg < LCD1621_SEGS; seg++)
        json_array_append_new(dots, json_integer(part_dots_at(board->part, seg)));
    return json_pack("{sf sf si si si so so ss}", "vdd", board->vdd, "vlcd", board->vlcd, "commons",
                     LCD1621_COMS, "level_scale", LCD1621_FULL_SCALE, "rms_scale", RMS_FULL_SCALE,
                     "dots", dots, "wires", wires_json(board->part), "remark", board->part->remark);
}

static json_t *limit_names_json(const Run *run) {
    json_t *names = json_array();
    const TimingRow *row;
    for (size_t i = 0; run->timing && (row = timing_row_at(run->timing, i)); i++)
        json_array_append_new(names, json_string(limit_name(row->kind)));
    return names;
}

json_t *glass_picture_json(const Glass *glass) {
    static const uint8_t BLANK[LCD1621_SEGS];
    char *text = NULL;
    size_t size;
    FILE *out = glass ? open_memstream(&text, &size) : NULL;
    if (!out)
        return json_null();
    glass_svg_write(out, glass, BLANK, "The glass");
    json_t *picture = fclose(out) == 0 ? json_of_text(text) : json_null();
    free(text);
    return picture;
}

static bool pack_run(PageData *data, const Run *run, const json_t *facts, unsigned halvings) {
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return false;
    fputs("{\"kind\":\"run\",\"version\":\"" LCD1621_VERSION "\",\"facts\":", out);
    json_put(out, facts);
    tracks_write(out, run, halvings);
    putc('}', out);
    bool is_packed = fclose(out) == 0 && page_pack(data, text, size);
    free(text);
    return is_packed;
}

bool run_page_write(FILE *out, const Run *run) {
    enum { MOST_HALVINGS = 6 }; /* past that, it is the user's artwork that fills the page */
    json_t *facts =
        json_pack("{so so so so si}", "report", report_fields(run), "board",
                  board_json(bench_board(run->bench)), "glass", glass_picture_json(run->glass),
                  "limit_names", limit_names_json(run), "page_limit", PAGE_LIMIT);
    PageData data;
    bool is_packed = facts && pack_run(&data, run, facts, 0);
    for (unsigned i = 1; is_packed && page_size(&data) > PAGE_LIMIT && i <= MOST_HALVINGS; i++) {
        free(data.bytes);
        is_packed = pack_run(&data, run, facts, i);
    }
    json_decref(facts);
    if (!is_packed)
        return false;
    page_write(out, &data);
    free(data.bytes);
    return true;
}
