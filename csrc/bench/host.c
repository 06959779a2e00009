#include "bench/host.h"

Host host_on(Bench *bench) {
    return (Host){bench, 5 * LCD1621_US, 10 * LCD1621_US, false};
}

static void set_and_wait(const Host *host, lcd1621_pin pin, lcd1621_level level,
                         lcd1621_time span) {
    bench_set_pin(host->bench, pin, level);
    bench_wait(host->bench, span);
}

static lcd1621_time half_gap(const Host *host) {
    return host->wr_half > 2 * LCD1621_US ? host->wr_half : 2 * LCD1621_US;
}

void host_select(const Host *host) {
    bench_wait(host->bench, half_gap(host));
    set_and_wait(host, LCD1621_CS, LCD1621_LOW, host->wr_half);
}

void host_deselect(const Host *host) {
    if (host->wr_idles_low)
        set_and_wait(host, LCD1621_WR, LCD1621_LOW, host->wr_half);
    bench_set_pin(host->bench, LCD1621_CS, LCD1621_HIGH);
    set_and_wait(host, LCD1621_DATA, LCD1621_RELEASED, half_gap(host));
}

void host_send_bits(const Host *host, uint32_t value, unsigned count) {
    while (count--) {
        bench_set_pin(host->bench, LCD1621_WR, LCD1621_LOW);
        set_and_wait(host, LCD1621_DATA, value >> count & 1 ? LCD1621_HIGH : LCD1621_LOW,
                     host->wr_half);
        set_and_wait(host, LCD1621_WR, LCD1621_HIGH, host->wr_half);
    }
}

void host_send_command(const Host *host, uint8_t byte) {
    host_send_bits(host, (uint32_t)byte << 1, 9);
}

void host_send_nibble(const Host *host, uint8_t nibble) {
    for (unsigned k = 0; k < 4; k++)
        host_send_bits(host, (uint32_t)nibble >> k, 1);
}

lcd1621_level host_read_bit(const Host *host) {
    bench_set_pin(host->bench, LCD1621_DATA, LCD1621_RELEASED);
    set_and_wait(host, LCD1621_RD, LCD1621_LOW, host->rd_half);
    set_and_wait(host, LCD1621_RD, LCD1621_HIGH, host->rd_half);
    return bench_state(host->bench)->data;
}

uint8_t host_read_nibble(const Host *host) {
    unsigned nibble = 0;
    for (unsigned k = 0; k < 4; k++)
        nibble |= (unsigned)(host_read_bit(host) != LCD1621_LOW) << k;
    return (uint8_t)nibble;
}

void host_begin(const Host *host, unsigned mode, unsigned address) {
    host_select(host);
    host_send_bits(host, mode << 6 | (address & 63), 9);
}

void host_command(const Host *host, const uint8_t *bytes, size_t count) {
    host_select(host);
    host_send_bits(host, MODE_COMMAND, 3);
    for (size_t i = 0; i < count; i++)
        host_send_command(host, bytes[i]);
    host_deselect(host);
}

void host_write(const Host *host, unsigned address, const uint8_t *nibbles, size_t count) {
    host_begin(host, MODE_WRITE, address);
    for (size_t i = 0; i < count; i++)
        host_send_nibble(host, nibbles[i]);
    host_deselect(host);
}
