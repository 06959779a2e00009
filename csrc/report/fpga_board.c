/* What `run --board` held an FPGA board to. Its first difference is among the run's failures. */
#include "base/append.h"
#include "report/sections.h"
#include "source/monitor/board_check.h"

#include <inttypes.h>

static void print_text(const Run *run, FILE *out) {
    const BoardFacts *board = run->fpga_board;
    if (!board)
        return;
    fprintf(out,
            "Board on %s: %s the golden model\n  %" PRIu64 " edge%s played; RAM and settings "
            "compared %" PRIu64 " time%s, and DATA %" PRIu64 "\n\n",
            printable_text(board->port).text, board->differs ? "DIFFERS from" : "agrees with",
            board->edges, plural(board->edges), board->states, plural(board->states),
            board->answers);
}

static void add_json(const Run *run, json_t *report) {
    const BoardFacts *board = run->fpga_board;
    if (!board)
        return;
    json_object_set_new(report, "board",
                        json_pack("{so sb sI sI sI}", "port", json_of_text(board->port), "agrees",
                                  !board->differs, "edges", (json_int_t)board->edges, "states",
                                  (json_int_t)board->states, "answers",
                                  (json_int_t)board->answers));
}

const ReportSection FPGA_BOARD_SECTION = {.text = print_text, .json = add_json};
