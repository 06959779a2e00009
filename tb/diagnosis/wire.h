/* A host's transfers as edges in a CSV file. */
#ifndef TB_DIAGNOSIS_WIRE_H
#define TB_DIAGNOSIS_WIRE_H

#include "hosts.h"

typedef struct {
    FILE *out;
    Plant plant;
    bool is_spi, clock_idles_low, is_recording, has_rows;
    unsigned half_us;
    uint64_t us, clocks, record_from_clock;
    bool cs, wr, data;
    bool keeps_cs_low; /* after the next transfer */

    uint8_t bits[256];
    size_t count;
} Wire;

void wire_set(Wire *wire, bool cs, bool wr, bool data, uint64_t then_us);

/* Adds to the transfer that is being built, high bit first. */
void wire_add(Wire *wire, unsigned value, unsigned width);

/* Sends it, padded to whole bytes if this is SPI. */
void wire_send(Wire *wire);

#endif
