/* What was simulated. */
#include "base/units.h"
#include "base/wrap.h"
#include "report/sections.h"

static void print_text(const Run *run, FILE *out) {
    static const char *const ENGINES[] = {"RTL and golden model in lockstep", "RTL alone",
                                          "golden model alone"};
    const Board *board = bench_board(run->bench);
    if (run->input)
        fprintf(out, "%s\n", printable_text(run->input).text);
    fprintf(out, "Simulated %s (%s), VDD %s, VLCD %s: %s\n", board->part->name,
            board->part->package, volts_text(board->vdd).text,
            volts_text(board_vlcd(board, &bench_state(run->bench)->settings)).text,
            ENGINES[board->engine]);
    if (*board->part->remark)
        print_wrapped(out, board->part->remark, fprintf(out, "This part "), 0);
}

static void add_json(const Run *run, json_t *report) {
    const Board *board = bench_board(run->bench);
    json_object_set_new(report, "input", run->input ? json_of_text(run->input) : json_null());
    json_object_set_new(report, "passed", json_boolean(run_passed(run)));
    json_object_set_new(report, "chip", json_string(board->part->name));
    json_object_set_new(report, "package", json_string(board->part->package));
    json_object_set_new(report, "engine", json_string(engine_name(board->engine)));
    json_object_set_new(report, "simulated_s", json_real(seconds_of(bench_now(run->bench))));
}

const ReportSection HEADING_SECTION = {.text = print_text, .json = add_json};
