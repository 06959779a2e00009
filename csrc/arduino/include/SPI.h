/* Arduino's SPI library, with the ESP cores' additions. Each bit moves SCK and MOSI. */
#ifndef LCD1621_ARDUINO_SPI_H
#define LCD1621_ARDUINO_SPI_H

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3

/* An Uno's are the bits of its registers, and other boards' are the dividers. */
#define SPI_CLOCK_DIV2 (LCD1621_ARDUINO_IS_UNO ? 4 : 2)
#define SPI_CLOCK_DIV4 (LCD1621_ARDUINO_IS_UNO ? 0 : 4)
#define SPI_CLOCK_DIV8 (LCD1621_ARDUINO_IS_UNO ? 5 : 8)
#define SPI_CLOCK_DIV16 (LCD1621_ARDUINO_IS_UNO ? 1 : 16)
#define SPI_CLOCK_DIV32 (LCD1621_ARDUINO_IS_UNO ? 6 : 32)
#define SPI_CLOCK_DIV64 (LCD1621_ARDUINO_IS_UNO ? 2 : 64)
#define SPI_CLOCK_DIV128 (LCD1621_ARDUINO_IS_UNO ? 3 : 128)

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
        has_own_pins = true;
        lcd1621_arduino_spi_begin(&unit);
    }

    /* On an Uno it also makes SS an output, and sketches rely on that. */
    static void begin();

    /* An Uno takes the fastest of its seven clocks that is not too fast, or else the slowest. */
    void beginTransaction(SPISettings settings) {
        unit.hz = settings.hz;
        if (LCD1621_ARDUINO_IS_UNO && !has_own_pins) {
            unit.hz = F_CPU / 2;
            while (unit.hz > settings.hz && unit.hz > F_CPU / 128)
                unit.hz /= 2;
        }
        setBitOrder(settings.order);
        setDataMode(settings.mode);
    }

    void setClockDivider(unsigned by) {
        static constexpr uint8_t UNO_DIVIDERS[] = {4, 16, 64, 128, 2, 8, 32, 64};
        by = LCD1621_ARDUINO_IS_UNO ? UNO_DIVIDERS[by % 8] : by;
        unit.hz = static_cast<uint32_t>(F_CPU / (by ? by : 4));
    }

    /* The AVR core's modes are 0, 4, 8 and 12, and some drivers write them as numbers. */
    void setDataMode(uint8_t mode) {
        unit.mode = mode < 4 ? mode : mode >> 2 & 3;
        if (began())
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
    void end() { has_own_pins = began_on_usual_pins = false; }
    static void endTransaction() {}
    static void usingInterrupt(int /*number*/) {}
    static void notUsingInterrupt(int /*number*/) {}
    void setBitOrder(uint8_t order) { unit.lsb_first = order == LSBFIRST; }
    void setFrequency(uint32_t hz) { unit.hz = hz; }
    uint8_t transfer(uint8_t value) { return static_cast<uint8_t>(shift(value, 8)); }
    uint16_t transfer16(uint16_t value) { return static_cast<uint16_t>(shift(value, 16)); }
    uint32_t transfer32(uint32_t value) { return shift(value, 32); }
    void write(uint8_t value) { shift(value, 8); }
    void write16(uint16_t value) { shift(value, 16); }
    void write32(uint32_t value) { shift(value, 32); }
    // clang-format on

  private:
    lcd1621_arduino_spi unit = {SCK, MOSI, MISO, SPI_MODE0, false, 4000000};
    bool has_own_pins = false; /* which only the ESP cores can ask for */
    static inline bool began_on_usual_pins = false;

    bool began() const {
        return has_own_pins || began_on_usual_pins;
    }

    /* Before begin() no pin moves, as on a board. */
    uint32_t shift(uint32_t value, unsigned bits) {
        yield();
        return began() ? lcd1621_arduino_spi_transfer(&unit, value, bits) : 0;
    }
};

inline SPIClass SPI;

inline void SPIClass::begin() {
    if (!(lcd1621_arduino_get_port(SS).outputs & 1)) {
        digitalWrite(SS, HIGH);
        pinMode(SS, OUTPUT);
    }
    began_on_usual_pins = true;
    lcd1621_arduino_spi_begin(&SPI.unit);
}

#endif
