#include "cli/bus_log.h"

#include "base/temp_file.h"
#include "base/units.h"
#include "bench/names.h"
#include "cli/report.h"

#include <inttypes.h>

void print_transfer(FILE *out, const Transfer *transfer) {
    fprintf(out, "%7" PRIu64 "  %13.7f s  %s\n", transfer->number, seconds_of(transfer->start),
            transfer_text(transfer).text);
}

static void list_transfer(BusLog *log, const Transfer *transfer) {
    if (!log->transfers || (transfer->number == 0 && transfer->wr_clocks == 0))
        return;
    if (!log->json) {
        print_transfer(log->transfers, transfer);
        return;
    }
    json_t *entry = json_pack("{sIsfss}", "number", (json_int_t)transfer->number, "start_s",
                              seconds_of(transfer->start), "text", transfer_text(transfer).text);
    fputs(log->listed_count++ ? ",\n    " : "\n    ", log->transfers);
    json_put(log->transfers, entry);
    json_decref(entry);
}

static void on_bus(void *self, const BusEvent *event) {
    BusLog *log = self;
    if (event->kind == BUS_COMMAND) {
        if (log->command_count < BUS_LOG_FIRST_COMMANDS)
            log->first_commands[log->command_count] = event->value;
        if (log->json)
            fprintf(log->commands, "%s\"%02X\"", log->command_count ? ", " : "", event->value);
        log->command_count++;
    } else if (event->kind == BUS_READ && log->json) {
        fprintf(log->reads, "%X", event->value);
    } else if (event->kind == BUS_END) {
        list_transfer(log, event->transfer);
    }
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    BusLog *log = self;
    const Transfer *last = bench_transfer(log->bench);
    if (last && last->end == LCD1621_NEVER)
        list_transfer(log, last);
}

bool bus_log_attach(BusLog *log, Bench *bench, bool json, bool lists_transfers, Failure *failure) {
    *log = (BusLog){json ? temp_file_open() : NULL, json ? temp_file_open() : NULL,
                    lists_transfers ? temp_file_open() : NULL, json, .bench = bench};
    if ((json && (!log->commands || !log->reads)) || (lists_transfers && !log->transfers))
        return fail_temporary(failure);
    return bench_watch(bench, &(Watcher){log, .bus = on_bus, .finish = on_finish}) ||
           fail(failure, "out of memory");
}

bool bus_log_rewind(const BusLog *log, Failure *failure) {
    return (!log->commands || temp_file_rewind(log->commands, failure)) &&
           (!log->reads || temp_file_rewind(log->reads, failure)) &&
           (!log->transfers || temp_file_rewind(log->transfers, failure));
}

static void print_list(FILE *out, const char *before, FILE *list, const char *after) {
    char block[1 << 14];
    fputs(before, out);
    for (size_t size; (size = fread(block, 1, sizeof block, list));)
        fwrite(block, 1, size, out);
    fputs(after, out);
}

void bus_log_print_text(const BusLog *log, FILE *out) {
    if (log->transfers)
        print_list(out, "Transfers\n", log->transfers, "\n");
    fprintf(out, "Commands %s", log->command_count ? "" : " none");
    for (size_t i = 0; i < log->command_count && i < BUS_LOG_FIRST_COMMANDS; i++)
        fprintf(out, " %02X", log->first_commands[i]);
    if (log->command_count > BUS_LOG_FIRST_COMMANDS)
        fprintf(out, " ... (%" PRIu64 " in all)", log->command_count);
    fputc('\n', out);
}

void bus_log_print_json(const BusLog *log, FILE *out) {
    print_list(out, "  \"commands\": [", log->commands, "],\n");
    print_list(out, "  \"reads\": \"", log->reads, "\"");
    if (log->transfers)
        print_list(out, ",\n  \"transfer_list\": [", log->transfers, "]");
}

void bus_log_close(BusLog *log) {
    FILE *const lists[] = {log->commands, log->reads, log->transfers};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (lists[i])
            fclose(lists[i]);
    }
}
