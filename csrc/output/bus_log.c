#include "output/bus_log.h"

#include <string.h>

ListedTransfer listed_transfer(const Transfer *transfer) {
    return (ListedTransfer){transfer->number, transfer->start, transfer_text(transfer)};
}

/* Each is kept as its size, and itself up to the end of its words. */
static void list_transfer(BusLog *log, const Transfer *transfer) {
    if (!log->lists_transfers || (transfer->number == 0 && transfer->wr_clocks == 0))
        return;
    ListedTransfer listed = listed_transfer(transfer);
    uint16_t size = (uint16_t)(offsetof(ListedTransfer, words) + strlen(listed.words.text) + 1);
    spool_add(&log->transfers, &size, sizeof size);
    spool_add(&log->transfers, &listed, size);
}

bool bus_log_next_transfer(SpoolReader *reader, ListedTransfer *transfer) {
    uint16_t size;
    return spool_read(reader, &size, sizeof size) && spool_read(reader, transfer, size);
}

static void on_bus(void *self, const BusEvent *event) {
    BusLog *log = self;
    if (event->kind == BUS_COMMAND) {
        uint64_t index = bench_totals(log->bench)->commands - 1;
        if (index < BUS_LOG_FIRST_COMMANDS)
            log->first_commands[index] = event->value;
        if (log->keeps_all)
            spool_add(&log->commands, &event->value, 1);
    } else if (event->kind == BUS_READ && log->keeps_all) {
        spool_add(&log->reads, &event->value, 1);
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

bool bus_log_attach(BusLog *log, Bench *bench) {
    log->bench = bench;
    return bench_watch(bench, &(Watcher){log, .bus = on_bus, .finish = on_finish});
}

bool bus_log_is_whole(const BusLog *log, Failure *failure) {
    return spool_is_whole(&log->commands, failure) && spool_is_whole(&log->reads, failure) &&
           spool_is_whole(&log->transfers, failure);
}

void bus_log_close(BusLog *log) {
    spool_close(&log->commands);
    spool_close(&log->reads);
    spool_close(&log->transfers);
}
