/* What went over the bus, and the settings and RAM that it left. */
#include "base/units.h"
#include "report/sections.h"

#include <inttypes.h>

void print_transfer(FILE *out, const ListedTransfer *transfer) {
    fprintf(out, "%7" PRIu64 "  %13.7f s  %s\n", transfer->number, seconds_of(transfer->start),
            transfer->words.text);
}

static void print_transfers(const BusLog *log, FILE *out) {
    SpoolReader reader = {.spool = &log->transfers};
    fputs("Transfers\n", out);
    for (ListedTransfer transfer; bus_log_next_transfer(&reader, &transfer);)
        print_transfer(out, &transfer);
    fputc('\n', out);
}

static void print_text(const Run *run, FILE *out) {
    const lcd1621_state *state = bench_state(run->bench);
    uint64_t commands = bench_totals(run->bench)->commands;
    fputc('\n', out);
    if (run->log.lists_transfers)
        print_transfers(&run->log, out);
    fprintf(out, "Commands %s", commands ? "" : " none");
    for (size_t i = 0; i < commands && i < BUS_LOG_FIRST_COMMANDS; i++)
        fprintf(out, " %02X", run->log.first_commands[i]);
    if (commands > BUS_LOG_FIRST_COMMANDS)
        fprintf(out, " ... (%" PRIu64 " in all)", commands);
    fprintf(out, "\nSettings  %s\nRAM       %s\n\n", settings_text(&state->settings).text,
            nibbles_text(state->ram).text);
}

static void add_json(const Run *run, json_t *report) {
    const Bench *bench = run->bench;
    json_object_set_new(report, "ram", json_string(nibbles_text(bench_state(bench)->ram).text));
    json_object_set_new(report, "transfers",
                        json_integer((json_int_t)bench_totals(bench)->transfers));
}

static void print_json_transfers(const BusLog *log, FILE *out) {
    SpoolReader reader = {.spool = &log->transfers};
    const char *lead = "\n    ";
    fputs(",\n  \"transfer_list\": [", out);
    for (ListedTransfer transfer; bus_log_next_transfer(&reader, &transfer); lead = ",\n    ") {
        json_t *entry = json_pack("{sIsfss}", "number", (json_int_t)transfer.number, "start_s",
                                  seconds_of(transfer.start), "text", transfer.words.text);
        fputs(lead, out);
        json_put(out, entry);
        json_decref(entry);
    }
    fputc(']', out);
}

static void print_json_lists(const Run *run, FILE *out) {
    SpoolReader commands = {.spool = &run->log.commands}, reads = {.spool = &run->log.reads};
    const char *lead = "";
    fputs(",\n  \"commands\": [", out);
    for (uint8_t byte; spool_read(&commands, &byte, 1); lead = ", ")
        fprintf(out, "%s\"%02X\"", lead, byte);
    fputs("],\n  \"reads\": \"", out);
    for (uint8_t nibble; spool_read(&reads, &nibble, 1);)
        fprintf(out, "%X", nibble);
    fputc('"', out);
    if (run->log.lists_transfers)
        print_json_transfers(&run->log, out);
}

const ReportSection TRAFFIC_SECTION = {print_text, add_json, print_json_lists};
