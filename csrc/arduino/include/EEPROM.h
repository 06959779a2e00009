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
            write(address++, reinterpret_cast<const uint8_t *>(&value)[i]);
        return value;
    }

    // clang-format off
    uint8_t &operator[](int address) { return cells[static_cast<unsigned>(address) % length()]; }
    uint8_t read(int address) { return (*this)[address]; }
    void write(int address, uint8_t value) { (*this)[address] = value; }
    void update(int address, uint8_t value) { write(address, value); }
    uint16_t length() const { return sizeof cells; }
    // clang-format on

  private:
    uint8_t cells[1024] = {};
};

inline EEPROMClass EEPROM;

#endif
