/* Arduino's Stream. No byte is ever late on the host, so nothing waits for a timeout. */
#ifndef Stream_h
#define Stream_h

#include "Print.h"

class Stream : public Print {
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    void setTimeout(unsigned long /*ms*/) {
    }

    template <typename Byte> size_t readBytes(Byte *bytes, size_t room) {
        size_t count = 0;
        while (count < room && available() > 0)
            bytes[count++] = static_cast<Byte>(read());
        return count;
    }

    String readStringUntil(int end) {
        String text;
        for (int c; (c = read()) >= 0 && c != end;)
            text += static_cast<char>(c);
        return text;
    }

    String readString() {
        return readStringUntil(-1);
    }

    long parseInt() {
        return read_number("-0123456789").toInt();
    }

    float parseFloat() {
        return read_number("-.0123456789").toFloat();
    }

  private:
    String read_number(const String &characters) {
        while (peek() >= 0 && characters.indexOf(peek()) < 0)
            read();
        String text;
        while (peek() >= 0 && characters.indexOf(peek()) >= 0)
            text += static_cast<char>(read());
        return text;
    }
};

#endif
