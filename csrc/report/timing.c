/* How the host kept the bus limits. */
#include "base/units.h"
#include "check/timing_rules.h"
#include "report/sections.h"

#include <inttypes.h>

#define ROW_FORMAT "  %-15s %10s %10s  %-10s %-22s %-11s %s\n"

typedef struct {
    char text[64];
} Cell;

static Cell count_cell(uint64_t count) {
    Cell cell;
    snprintf(cell.text, sizeof cell.text, "%" PRIu64, count);
    return cell;
}

static Cell margin_cell(const TimingRow *row) {
    Cell cell;
    lcd1621_time margin = timing_margin(row);
    snprintf(cell.text, sizeof cell.text, "%c%s", margin < 0 ? '-' : '+',
             time_text(margin < 0 ? -margin : margin).text);
    return cell;
}

static void print_row(const TimingRow *row, FILE *out) {
    const char *unbroken = row->too_close ? "(within a sample)" : "-";
    fprintf(out, ROW_FORMAT, limit_name(row->kind), count_cell(row->measured).text,
            count_cell(row->broken).text, time_text(row->worst).text,
            limit_text(row->kind, row->limit).text, margin_cell(row).text,
            row->broken ? exact_time_text(row->first_broken).text : unbroken);
}

static void print_text(const Run *run, FILE *out) {
    const TimingCheck *check = run->timing;
    if (!check)
        return;
    const Board *board = timing_board(check);
    uint64_t measured = 0, broken = 0, too_close = 0;
    const TimingRow *row;
    for (size_t i = 0; (row = timing_row_at(check, i)); i++) {
        measured += row->measured;
        broken += row->broken;
        too_close += row->too_close;
    }

    unsigned volts = bus_limit_volts(board->vdd);
    if (!measured) {
        fprintf(out, "Bus timing: nothing to measure.\n");
    } else if (!broken) {
        fprintf(out, "Bus timing: clean, by the %u V limits of %s", volts, board->part->name);
        if (too_close)
            fprintf(out, " (%" PRIu64 " too close to call with samples %s apart)", too_close,
                    time_text(board->sample_period).text);
        fprintf(out, ".\n");
    } else {
        fprintf(out, "Bus timing, by the %u V limits of %s", volts, board->part->name);
        if (board->sample_period)
            fprintf(out, " (times are good to %s)", time_text(board->sample_period).text);
        fprintf(out, ":\n" ROW_FORMAT, "", "measured", "broken", "worst", "limit", "margin",
                "first broken");
        for (size_t i = 0; (row = timing_row_at(check, i)); i++) {
            if (row->measured)
                print_row(row, out);
        }
    }
}

static json_t *seconds_if(bool known, lcd1621_time time) {
    return known ? json_real(seconds_of(time)) : json_null();
}

static json_t *row_json(const TimingRow *row) {
    const char *bound = limit_is_maximum(row->kind) ? "max" : "min";
    return json_pack("{ss ss sf sI sI sI so so so}", "rule", RULES[row->rule].name, "bound",
                     row->limit.typical ? "typical" : bound, "limit_s", seconds_of(row->limit.time),
                     "measured", (json_int_t)row->measured, "broken", (json_int_t)row->broken,
                     "too_close", (json_int_t)row->too_close, "worst_s",
                     seconds_if(row->measured, row->worst), "margin_s",
                     seconds_if(row->measured, timing_margin(row)), "first_s",
                     seconds_if(row->broken, row->first_broken));
}

static void add_json(const Run *run, json_t *report) {
    if (!run->timing)
        return;
    json_t *rows = json_array();
    const TimingRow *row;
    for (size_t i = 0; (row = timing_row_at(run->timing, i)); i++)
        json_array_append_new(rows, row_json(row));
    json_object_set_new(report, "timing", rows);
}

const ReportSection TIMING_SECTION = {.text = print_text, .json = add_json};
