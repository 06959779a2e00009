/* An I2C bus with nothing on it, for libraries that drive other chips as well. */
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

class TwoWire : public Stream {
  public:
    using Print::write;

    uint8_t endTransmission(bool /*stop*/ = true) {
        enum { ADDRESS_NOT_ACKNOWLEDGED = 2 };
        delayMicroseconds(100);
        return ADDRESS_NOT_ACKNOWLEDGED;
    }

    uint8_t requestFrom(int /*address*/, int /*count*/, int /*stop*/ = 1) {
        endTransmission();
        return 0;
    }

    // clang-format off
    void begin(int /*address or SDA*/ = -1, int /*SCL*/ = -1) {}
    void end() {}
    void setClock(uint32_t /*hz*/) {}
    void beginTransmission(int /*address*/) {}
    size_t write(uint8_t /*value*/) override { return 1; }
    size_t write(int /*value*/) { return 1; }
    int available() override { yield(); return 0; }
    int read() override { return available() - 1; }
    int peek() override { return read(); }
    // clang-format on
};

inline TwoWire Wire;

#endif
