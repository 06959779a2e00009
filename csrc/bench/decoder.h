/* Decodes transfers from the pins, as a logic analyser would. It asks neither engine's insides. */
#ifndef BENCH_DECODER_H
#define BENCH_DECODER_H

#include "bench/bench.h"
#include "bench/watchers.h"

typedef struct {
    const lcd1621_part *part;
    const Watchers *watchers;
    BenchTotals *totals;
    Transfer recent[BENCH_RECENT_TRANSFERS]; /* a ring, indexed by number */
    Transfer *latest;                        /* null before the first */
    bool began_selected;
    bool selected;
    bool skips_bit; /* a command's ninth */
    uint8_t address;
    uint8_t read_bits, read_value;
    lcd1621_time field_start, read_start;
} Decoder;

void decoder_init(Decoder *decoder, const Board *board, const Watchers *watchers,
                  BenchTotals *totals);

/* `host_data` is the host's level on DATA, and `chip_data` what the chip drives after the edge. */
void decoder_take(Decoder *decoder, const PinEvent *event, bool host_data, lcd1621_level chip_data);

/* Copies the last few transfers, oldest first, and returns how many. */
size_t decoder_recent(const Decoder *decoder, Transfer transfers[BENCH_RECENT_TRANSFERS]);

#endif
