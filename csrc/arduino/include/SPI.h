/* Arduino's SPI library, with the ESP cores' additions. Each bit moves SCK and MOSI. */
#ifndef LCD1621_ARDUINO_SPI_H
#define LCD1621_ARDUINO_SPI_H

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

struct SPISettings {
    constexpr SPISettings(uint32_t clock = 4000000, uint8_t bit_order = MSBFIRST,
                          uint8_t data_mode = SPI_MODE0)
        : hz(clock), order(bit_order), mode(data_mode) {
    }

    uint32_t hz;
    uint8_t order, mode;
};

class SPIClass {
  public:
    constexpr explicit SPIClass(uint8_t /*bus*/ = 0) {
    }

    /* A negative pin stays as it is. */
    void begin(int sck, int miso, int mosi, int /*ss*/ = -1) {
        unit.sck = sck < 0 ? unit.sck : static_cast<uint8_t>(sck);
        unit.miso = miso < 0 ? unit.miso : static_cast<uint8_t>(miso);
        unit.mosi = mosi < 0 ? unit.mosi : static_cast<uint8_t>(mosi);
        began = true;
        lcd1621_arduino_spi_begin(&unit);
    }

    /* On an Uno it also makes SS an output, and sketches rely on that. */
    void begin() {
        if (!(lcd1621_arduino_get_port(SS).outputs & 1)) {
            digitalWrite(SS, HIGH);
            pinMode(SS, OUTPUT);
        }
        begin(-1, -1, -1);
    }

    void beginTransaction(SPISettings settings) {
        setFrequency(settings.hz);
        setBitOrder(settings.order);
        setDataMode(settings.mode);
    }

    /* The AVR core's modes are 0, 4, 8 and 12, and some drivers write them as numbers. */
    void setDataMode(uint8_t mode) {
        unit.mode = mode < 4 ? mode : mode >> 2 & 3;
        if (began)
            lcd1621_arduino_spi_begin(&unit);
    }

    void transfer(void *buffer, size_t count) {
        for (auto *at = static_cast<uint8_t *>(buffer); count--; at++)
            *at = transfer(*at);
    }

    void writeBytes(const uint8_t *bytes, size_t count) {
        while (count--)
            transfer(*bytes++);
    }

    void transferBits(uint32_t value, uint32_t *received, uint8_t bits) {
        uint32_t answer = shift(value, bits);
        if (received)
            *received = answer;
    }

    // clang-format off
    void end() { began = false; }
    void endTransaction() {}
    void usingInterrupt(int /*number*/) {}
    void setBitOrder(uint8_t order) { unit.lsb_first = order == LSBFIRST; }
    void setFrequency(uint32_t hz) { unit.hz = hz; }
    void setClockDivider(unsigned by) { unit.hz = static_cast<uint32_t>(F_CPU / (by ? by : 4)); }
    uint8_t transfer(uint8_t value) { return static_cast<uint8_t>(shift(value, 8)); }
    uint16_t transfer16(uint16_t value) { return static_cast<uint16_t>(shift(value, 16)); }
    uint32_t transfer32(uint32_t value) { return shift(value, 32); }
    void write(uint8_t value) { shift(value, 8); }
    void write16(uint16_t value) { shift(value, 16); }
    void write32(uint32_t value) { shift(value, 32); }
    // clang-format on

  private:
    lcd1621_arduino_spi unit = {SCK, MOSI, MISO, SPI_MODE0, false, 4000000};
    bool began = false;

    /* Before begin() no pin moves, as on a board. */
    uint32_t shift(uint32_t value, unsigned bits) {
        yield();
        return began ? lcd1621_arduino_spi_transfer(&unit, value, bits) : 0;
    }
};

inline SPIClass SPI;

#endif
