/* The board's SPI master. */
#include "arduino/board.h"

static bool rests_high(const lcd1621_arduino_spi *spi) {
    return spi->mode & 2;
}

void lcd1621_arduino_spi_begin(const lcd1621_arduino_spi *spi) {
    lcd1621_arduino_pay();
    arduino_drive(spi->sck, rests_high(spi));
    arduino_drive(spi->mosi, lcd1621_arduino_get_port(spi->mosi).latches & 1);
}

/* MOSI follows SCK by a little, so a host in the wrong mode fails as it does on a board. */
static void shift_and_wait(const lcd1621_arduino_spi *spi, bool bit, lcd1621_time half) {
    lcd1621_time lag = half > 20 * LCD1621_NS ? 10 * LCD1621_NS : half / 2;
    lcd1621_arduino_wait(lag);
    arduino_drive(spi->mosi, bit);
    lcd1621_arduino_wait(half - lag);
}

static bool transfer_bit(const lcd1621_arduino_spi *spi, bool bit, lcd1621_time half) {
    bool shifts_first = spi->mode & 1;
    if (shifts_first)
        arduino_drive(spi->sck, !rests_high(spi));
    shift_and_wait(spi, bit, half);
    bool received = lcd1621_arduino_get_port(spi->miso).levels & 1;
    arduino_drive(spi->sck, shifts_first == rests_high(spi));
    lcd1621_arduino_wait(half);
    arduino_drive(spi->sck, rests_high(spi));
    return received;
}

uint32_t lcd1621_arduino_spi_transfer(const lcd1621_arduino_spi *spi, uint32_t value,
                                      unsigned bits) {
    lcd1621_time half = LCD1621_S / 2 / (spi->hz ? spi->hz : 1);
    uint32_t received = 0;
    bits = bits < 32 ? bits : 32;
    for (unsigned i = 0; i < bits; i++) {
        unsigned place = spi->lsb_first ? i : bits - 1 - i;
        received |= (uint32_t)transfer_bit(spi, value >> place & 1, half) << place;
    }
    return received;
}
