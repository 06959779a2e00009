/* An Uno's EEPROM, erased at the start of every run. */
#ifndef EEPROM_h
#define EEPROM_h

#include "Arduino.h"

class EEPROMClass {
  public:
    constexpr EEPROMClass() {
        for (uint8_t &cell : cells)
            cell = 0xFF;
    }

    template <typename Type> Type &get(int address, Type &value) {
        for (size_t i = 0; i < sizeof value; i++)
            reinterpret_cast<uint8_t *>(&value)[i] = read(address++);
        return value;
    }

    template <typename Type> const Type &put(int address, const Type &value) {
        for (size_t i = 0; i < sizeof value; i++)
            update(address++, reinterpret_cast<const uint8_t *>(&value)[i]);
        return value;
    }

    // clang-format off
    uint8_t &operator[](int address) { return cells[static_cast<unsigned>(address) % length()]; }
    uint8_t read(int address) { wait_until_ready(); return (*this)[address]; }
    void write(int address, uint8_t value) { wait_until_ready(); (*this)[address] = value; begin_write(); }
    void update(int address, uint8_t value) { if (read(address) != value) write(address, value); }
    uint16_t length() const { return sizeof cells; }
    // clang-format on

  private:
    uint8_t cells[1024] = {};
    lcd1621_time ready_at = 0;
    static constexpr lcd1621_time WRITE_TIME = 3400 * LCD1621_US;

    void begin_write() {
        ready_at = lcd1621_arduino_now() + WRITE_TIME;
    }

    /* A time further off than one write is from before the board was reset. */
    void wait_until_ready() const {
        lcd1621_time left = ready_at - lcd1621_arduino_now();
        if (left > 0 && left <= WRITE_TIME)
            lcd1621_arduino_wait(left);
    }
};

inline EEPROMClass EEPROM;

#endif
