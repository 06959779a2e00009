/* What went over the bus, kept for the report. */
#ifndef OUTPUT_BUS_LOG_H
#define OUTPUT_BUS_LOG_H

#include "base/spool.h"
#include "bench/bench.h"
#include "bench/names.h"

enum { BUS_LOG_FIRST_COMMANDS = 24 };

typedef struct {
    const Bench *bench;
    bool keeps_all, lists_transfers;
    uint8_t first_commands[BUS_LOG_FIRST_COMMANDS];
    Spool commands, reads; /* a byte each; only with `keeps_all` */
    Spool transfers;       /* see bus_log_next_transfer */
} BusLog;

/* `log` must be all zero but for its two choices. False if the bench has no room. */
bool bus_log_attach(BusLog *log, Bench *bench);

/* False if a temporary file could not be written. */
bool bus_log_is_whole(const BusLog *log, Failure *failure);

typedef struct {
    uint64_t number;
    lcd1621_time start;
    TransferText words;
} ListedTransfer;

ListedTransfer listed_transfer(const Transfer *transfer);

/* `reader` is one of the log's `transfers`. False past the last. */
bool bus_log_next_transfer(SpoolReader *reader, ListedTransfer *transfer);

void bus_log_close(BusLog *log);

#endif
