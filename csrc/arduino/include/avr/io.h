/* An Uno's port registers, in C++. For its other registers there is `lcd1621 firmware`. */
#ifndef LCD1621_ARDUINO_AVR_IO_H
#define LCD1621_ARDUINO_AVR_IO_H

#include <lcd1621/arduino.h>

#ifndef F_CPU
#define F_CPU 16000000UL
#endif

/* NOLINTBEGIN(bugprone-reserved-identifier): the names are avr-libc's */
#define _BV(n) (1 << (n))
#define bit_is_set(reg, n) ((reg)&_BV(n))
#define bit_is_clear(reg, n) (!bit_is_set(reg, n))
#define loop_until_bit_is_set(reg, n)                                                              \
    do {                                                                                           \
    } while (bit_is_clear(reg, n))
#define loop_until_bit_is_clear(reg, n)                                                            \
    do {                                                                                           \
    } while (bit_is_set(reg, n))
#define _NOP() lcd1621_arduino_wait(LCD1621_S / (lcd1621_time)F_CPU)
/* NOLINTEND(bugprone-reserved-identifier) */

#ifdef __cplusplus
extern "C++" {

/* A change takes two cycles, as SBI and CBI do, and a read takes one. */
struct lcd1621_arduino_register {
    using Port = lcd1621_arduino_port;

    unsigned first_pin;
    uint8_t pins; /* the bits that have one */
    uint8_t Port::*field;

    operator uint8_t() const {
        _NOP();
        return peek();
    }

    /* Ones that are written to PINx toggle PORTx. */
    void operator=(long value) const {
        _NOP();
        _NOP();
        Port port = lcd1621_arduino_get_port(first_pin);
        if (field == &Port::levels)
            port.latches ^= static_cast<uint8_t>(value & pins);
        else
            port.*field = static_cast<uint8_t>((port.*field & ~pins) | (value & pins));
        lcd1621_arduino_set_port(first_pin, port);
    }

    void operator|=(long mask) const {
        *this = field == &Port::levels ? mask : peek() | mask;
    }

    void operator&=(long mask) const {
        *this = peek() & mask;
    }

    void operator^=(long mask) const {
        *this = peek() ^ mask;
    }

    volatile uint8_t *operator&() const {
        return &(lcd1621_arduino_port_bytes(first_pin)->*field);
    }

    uint8_t peek() const {
        return lcd1621_arduino_get_port(first_pin).*field & pins;
    }
};

/* Of the status register, only the flag that allows interrupts. */
enum { SREG_I = 7 };

constexpr struct lcd1621_arduino_status {
    operator uint8_t() const {
        return lcd1621_arduino_allows_interrupts() ? _BV(SREG_I) : 0;
    }

    void operator=(int value) const {
        lcd1621_arduino_allow_interrupts(value & _BV(SREG_I));
    }
} SREG;

#define LCD1621_BITS(p) p##0, p##1, p##2, p##3, p##4, p##5, p##6, p##7
#define LCD1621_PORT(x, first_pin, pins)                                                           \
    enum { LCD1621_BITS(P##x) };                                                                   \
    enum { LCD1621_BITS(PORT##x) };                                                                \
    enum { LCD1621_BITS(PIN##x) };                                                                 \
    enum { LCD1621_BITS(DD##x) };                                                                  \
    constexpr lcd1621_arduino_register PORT##x = {first_pin, pins,                                 \
                                                  &lcd1621_arduino_port::latches};                 \
    constexpr lcd1621_arduino_register DDR##x = {first_pin, pins, &lcd1621_arduino_port::outputs}; \
    constexpr lcd1621_arduino_register PIN##x = {first_pin, pins, &lcd1621_arduino_port::levels}

LCD1621_PORT(B, 8, 0x3F);
LCD1621_PORT(C, 14, 0x3F);
LCD1621_PORT(D, 0, 0xFF);

#undef LCD1621_PORT
#undef LCD1621_BITS
}
#endif

#endif
