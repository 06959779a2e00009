/* Arduino's Stream. No byte is ever late on the host, so nothing waits for a timeout. */
#ifndef Stream_h
#define Stream_h

#include "Print.h"

class Stream : public Print {
  public:
    virtual int available() = 0;
    virtual int read() = 0;
    virtual int peek() = 0;

    // clang-format off
    void setTimeout(unsigned long ms) { timeout = ms; }
    unsigned long getTimeout() const { return timeout; }
    bool find(char target) { return find(&target, 1); }
    template <typename Byte> bool find(const Byte *target) { return findUntil(target, ""); }
    // clang-format on

    template <typename Byte> bool find(const Byte *target, size_t size) {
        return skip_past(std::string(reinterpret_cast<const char *>(target), size), "");
    }

    template <typename Byte> bool findUntil(const Byte *target, const char *end) {
        return skip_past(reinterpret_cast<const char *>(target), end);
    }

    template <typename Byte> size_t readBytesUntil(int end, Byte *bytes, size_t room) {
        size_t count = 0;
        for (int c; count < room && (c = read()) >= 0 && c != end;)
            bytes[count++] = static_cast<Byte>(c);
        return count;
    }

    template <typename Byte> size_t readBytes(Byte *bytes, size_t room) {
        return readBytesUntil(-1, bytes, room);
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
    unsigned long timeout = 1000;

    bool skip_past(const std::string &target, const char *end) {
        String seen;
        for (int c; !seen.endsWith(target.c_str()); seen += static_cast<char>(c)) {
            if ((*end && seen.endsWith(end)) || (c = read()) < 0)
                return false;
        }
        return true;
    }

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
