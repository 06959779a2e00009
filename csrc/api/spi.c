/* An SPI master on /WR and DATA. */
#include "api/chip.h"
#include "api/error.h"

enum { SHIFTS_FIRST = 1, RESTS_HIGH = 2, FASTEST_HZ = 1000000000 };

static bool bit_at(const uint8_t *bytes, size_t index, unsigned mode) {
    return bytes[index / 8] >> (mode & LCD1621_SPI_LSB_FIRST ? index % 8 : 7 - index % 8) & 1;
}

/* DATA follows the clock by a little, so a host in the wrong mode fails as it does on a board. */
static void send_bit(Bench *bench, bool bit, lcd1621_time half, unsigned mode) {
    lcd1621_level rest = mode & RESTS_HIGH ? LCD1621_HIGH : LCD1621_LOW;
    lcd1621_level away = mode & RESTS_HIGH ? LCD1621_LOW : LCD1621_HIGH;
    lcd1621_time lag = half > 20 * LCD1621_NS ? 10 * LCD1621_NS : half / 2;
    bench_set_pin(bench, LCD1621_WR, mode & SHIFTS_FIRST ? away : rest);
    bench_wait(bench, lag);
    bench_set_pin(bench, LCD1621_DATA, bit ? LCD1621_HIGH : LCD1621_LOW);
    bench_wait(bench, half - lag);
    bench_set_pin(bench, LCD1621_WR, mode & SHIFTS_FIRST ? rest : away);
    bench_wait(bench, half);
    bench_set_pin(bench, LCD1621_WR, rest);
}

static bool check_request(const lcd1621_chip *chip, bool has_bytes, uint32_t hz, unsigned mode,
                          Failure *failure) {
    if (!chip)
        return fail(failure, NO_CHIP);
    if (!has_bytes)
        return fail(failure, "the bytes to send are null");
    if (hz == 0 || hz > FASTEST_HZ)
        return fail(failure, "an SPI clock is 1 Hz to 1 GHz, not %lu Hz", (unsigned long)hz);
    if (mode & ~(unsigned)(SHIFTS_FIRST | RESTS_HIGH | LCD1621_SPI_LSB_FIRST))
        return fail(failure, "an SPI mode is 0 to 3, perhaps with LCD1621_SPI_LSB_FIRST, not %u",
                    mode);
    return true;
}

bool lcd1621_spi_write_bits(lcd1621_chip *chip, const void *bytes, size_t bit_count, uint32_t hz,
                            unsigned mode, lcd1621_error *error) {
    Failure failure;
    if (!check_request(chip, bytes || !bit_count, hz, mode, &failure))
        return hand_over(&failure, error);
    Bench *bench = chip->bench;
    lcd1621_time half = LCD1621_S / 2 / hz;
    bool is_high = bench_host_level(bench, LCD1621_WR) != LCD1621_LOW;
    bool must_move = is_high != ((mode & RESTS_HIGH) != 0);
    /* No edge comes at the very time of the caller's own, which may be the fall of /CS. */
    if (must_move || (mode & SHIFTS_FIRST && bit_count))
        bench_wait(bench, half);
    bench_set_pin(bench, LCD1621_WR, mode & RESTS_HIGH ? LCD1621_HIGH : LCD1621_LOW);
    if (must_move && mode & SHIFTS_FIRST && bit_count)
        bench_wait(bench, half);
    for (size_t i = 0; i < bit_count; i++)
        send_bit(bench, bit_at(bytes, i, mode), half, mode);
    return true;
}
