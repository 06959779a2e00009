/* Serial writes to standard output at once, and never receives. */
#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"

#include <lcd1621/arduino.h>

#define SERIAL_8N1 0x06
#define SERIAL_8N2 0x0E
#define SERIAL_8E1 0x26
#define SERIAL_8O1 0x36
#define SERIAL_7E1 0x24

class HardwareSerial : public Stream {
  public:
    using Print::write;

    size_t write(uint8_t c) override {
        if (c != '\r')
            putchar(c);
        return 1;
    }

    int available() override {
        lcd1621_arduino_wait(LCD1621_US);
        return 0;
    }

    // clang-format off
    size_t write(int c) { return write(static_cast<uint8_t>(c)); }
    size_t write(unsigned c) { return write(static_cast<uint8_t>(c)); }
    size_t write(long c) { return write(static_cast<uint8_t>(c)); }
    size_t write(unsigned long c) { return write(static_cast<uint8_t>(c)); }
    void begin(unsigned long /*baud*/, int /*format*/ = SERIAL_8N1) {}
    void end() {}
    int read() override { return available() - 1; }
    int peek() override { return read(); }
    int availableForWrite() override { return 63; }
    void flush() override { fflush(stdout); }
    operator bool() const { return true; }
    // clang-format on
};

inline HardwareSerial Serial, Serial1, Serial2;

#endif
