/* A bus master: turns bits and transfers into timed pin edges on a bench. */
#ifndef BENCH_HOST_H
#define BENCH_HOST_H

#include "bench/bench.h"

typedef struct {
    Bench *bench;
    lcd1621_time wr_half, rd_half; /* half a clock period */
    bool wr_idles_low;
} Host;

/* At 100 kHz for /WR and 50 kHz for /RD, which keeps every limit of every part. */
Host host_on(Bench *bench);

/* Between them they keep /CS high for a /WR period, and at least 4 us. */
void host_select(const Host *host);
void host_deselect(const Host *host);

/* `count` bits of `value`, the highest first. DATA changes as /WR falls. */
void host_send_bits(const Host *host, uint32_t value, unsigned count);
void host_send_command(const Host *host, uint8_t byte);
void host_send_nibble(const Host *host, uint8_t nibble);

/* Releases DATA, gives one /RD clock, and returns what the chip drives at its end. */
lcd1621_level host_read_bit(const Host *host);
uint8_t host_read_nibble(const Host *host);

/* Selects, then sends a data mode and the address. */
void host_begin(const Host *host, unsigned mode, unsigned address);

/* Whole transfers. */
void host_command(const Host *host, const uint8_t *bytes, size_t count);
void host_write(const Host *host, unsigned address, const uint8_t *nibbles, size_t count);

#endif
