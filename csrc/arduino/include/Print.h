/* Arduino's Print. The overloads are the core's own, since drivers override and hide them. */
#ifndef Print_h
#define Print_h

#include "Printable.h"
#include "WString.h"

#include <math.h>
#include <stdarg.h>

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print {
  public:
    virtual ~Print() = default;
    virtual size_t write(uint8_t c) = 0;

    virtual size_t write(const uint8_t *bytes, size_t count) {
        size_t done = 0;
        while (done < count && write(bytes[done]))
            done++;
        return done;
    }

    // clang-format off
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    size_t write(const char *text, size_t count) {
        return write(reinterpret_cast<const uint8_t *>(text), count);
    }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}
    int getWriteError() const { return write_error; }
    void clearWriteError() { write_error = 0; }

    size_t print(const char *text) { return write(text); }
    size_t print(const String &text) { return write(text.c_str(), text.length()); }
    size_t print(const __FlashStringHelper *text) { return print(String(text)); }
    size_t print(const Printable &thing) { return thing.printTo(*this); }
    size_t print(char c) { return write(static_cast<uint8_t>(c)); }
    size_t print(unsigned char value, int base = DEC) { return print_whole(value, base); }
    size_t print(int value, int base = DEC) { return print_whole(value, base); }
    size_t print(unsigned value, int base = DEC) { return print_whole(value, base); }
    size_t print(long value, int base = DEC) { return print_whole(value, base); }
    size_t print(unsigned long value, int base = DEC) { return print_whole(value, base); }
    size_t print(long long value, int base = DEC) { return print_whole(value, base); }
    size_t print(unsigned long long value, int base = DEC) { return print_whole(value, base); }
    size_t println() { return write("\r\n"); }
    // clang-format on

    /* The sum and the digits are worked out in the board's own precision, as they are there. */
    size_t print(double value, int decimals = 2) {
        using Real = std::conditional_t<LCD1621_ARDUINO_IS_UNO, float, double>;
        auto rest = static_cast<Real>(fabs(value));
        if (!isfinite(rest) || rest > static_cast<Real>(4294967040U))
            return print(isnan(rest) ? "nan" : isinf(rest) ? "inf" : "ovf");
        decimals &= 0xFF;
        Real half = Real{1} / 2;
        for (int place = 0; place < decimals; place++)
            half /= 10;
        rest += half;
        String text = value < 0 ? "-" : "";
        for (int place = 0; place <= decimals; place++) {
            auto whole = static_cast<uint32_t>(rest);
            text += String(whole) + (place == 0 && decimals ? "." : "");
            rest = (rest - static_cast<Real>(whole)) * 10;
        }
        return print(text);
    }

    template <typename... Arguments> size_t println(const Arguments &...arguments) {
        size_t count = print(arguments...);
        return count + println();
    }

    /* From the ESP cores. */
    __attribute__((format(printf, 2, 3))) size_t printf(const char *format, ...) {
        char text[1024];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(text, sizeof text, format, arguments);
        va_end(arguments);
        return write(text);
    }

  protected:
    void setWriteError(int error = 1) {
        write_error = error;
    }

  private:
    int write_error = 0;

    template <typename Type> size_t print_whole(Type value, int base) {
        if (base == 0)
            return write(static_cast<uint8_t>(value));
        using Long = std::conditional_t<std::is_signed_v<Type>, long, unsigned long>;
        String text(static_cast<Long>(value), base);
        text.toUpperCase();
        return print(text);
    }
};

#endif
