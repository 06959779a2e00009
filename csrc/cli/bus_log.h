/* What went over the bus, for the report. The lists wait in temporary files, so that a long run
 * costs no memory. */
#ifndef CLI_BUS_LOG_H
#define CLI_BUS_LOG_H

#include "bench/bench.h"

#include <stdio.h>

enum { BUS_LOG_FIRST_COMMANDS = 24 };

typedef struct {
    FILE *commands, *reads; /* for JSON only */
    FILE *transfers;        /* if they are listed */
    bool json;
    uint64_t command_count, listed_count;
    uint8_t first_commands[BUS_LOG_FIRST_COMMANDS];
    const Bench *bench;
} BusLog;

bool bus_log_attach(BusLog *log, Bench *bench, bool json, bool lists_transfers, Failure *failure);

/* Before printing. False if a temporary file could not be written. */
bool bus_log_rewind(const BusLog *log, Failure *failure);

/* The list of transfers, if there is one, and a line of the commands. */
void bus_log_print_text(const BusLog *log, FILE *out);

/* The fields `commands`, `reads` and perhaps `transfer_list`, with no comma after the last. */
void bus_log_print_json(const BusLog *log, FILE *out);

/* One line of the list. */
void print_transfer(FILE *out, const Transfer *transfer);

void bus_log_close(BusLog *log);

#endif
