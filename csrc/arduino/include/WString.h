/* Arduino's String, on std::string. */
#ifndef String_class_h
#define String_class_h

#include "avr/pgmspace.h"
#include "stdlib_noniso.h"

#include <algorithm>
#include <ctype.h>
#include <stdlib.h>
#include <string>
#include <strings.h>
#include <type_traits>

class __FlashStringHelper; // NOLINT(bugprone-reserved-identifier): the name is Arduino's
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

class String {
    template <typename Type>
    using IfWhole = std::enable_if_t<std::is_integral_v<Type> || std::is_enum_v<Type>, bool>;

  public:
    String(const char *text = "") : chars(text ? text : "") {
    }
    String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {
    }
    explicit String(char c) : chars(1, c) {
    }

    template <typename Type, IfWhole<Type> = true> explicit String(Type value, int base = 10) {
        char text[8 * sizeof(long) + 2];
        /* An int may stand for a board's int32_t as well, so only one that fits is narrowed. */
        bool is_short = sizeof value <= sizeof(int) && static_cast<long>(value) < 0 &&
                        static_cast<long>(value) >= INT16_MIN;
        if (is_short)
            chars = itoa(static_cast<int>(value), text, base);
        else
            chars = std::is_unsigned_v<Type> ? ultoa(static_cast<unsigned long>(value), text, base)
                                             : ltoa(static_cast<long>(value), text, base);
    }

    explicit String(double value, int decimals = 2) {
        char text[600];
        if (LCD1621_ARDUINO_IS_UNO)
            decimals = std::min(decimals & 0xFF, 9);
        chars = dtostrf(value, static_cast<signed char>(decimals + 2),
                        static_cast<unsigned char>(decimals), text);
    }

    template <typename Type, typename = std::enable_if_t<std::is_arithmetic_v<Type>>>
    String &operator=(Type value) {
        return *this = String(value);
    }

    template <typename Type> bool concat(const Type &more) {
        chars += String(more).chars;
        return true;
    }

    template <typename Type> String &operator+=(const Type &more) {
        concat(more);
        return *this;
    }

    template <typename Type> String operator+(const Type &more) const {
        return String(*this) += more;
    }

    template <typename Type, typename = std::enable_if_t<!std::is_class_v<Type>>>
    friend String operator+(const Type &start, const String &more) {
        return String(start) += more;
    }

    // clang-format off
    explicit operator bool() const { return true; }
    bool reserve(unsigned size) { chars.reserve(size); return true; }
    unsigned length() const { return static_cast<unsigned>(chars.size()); }
    bool isEmpty() const { return chars.empty(); }
    const char *c_str() const { return chars.c_str(); }
    char *begin() { return chars.data(); }
    char *end() { return begin() + length(); }
    const char *begin() const { return c_str(); }
    const char *end() const { return begin() + length(); }

    bool equals(const String &other) const { return chars == other.chars; }
    bool equalsIgnoreCase(const String &other) const { return !strcasecmp(c_str(), other.c_str()); }
    friend bool operator==(const String &a, const String &b) { return a.chars == b.chars; }
    friend bool operator!=(const String &a, const String &b) { return a.chars != b.chars; }
    friend bool operator<(const String &a, const String &b) { return a.chars < b.chars; }
    friend bool operator>(const String &a, const String &b) { return a.chars > b.chars; }
    friend bool operator<=(const String &a, const String &b) { return a.chars <= b.chars; }
    friend bool operator>=(const String &a, const String &b) { return a.chars >= b.chars; }

    char charAt(unsigned at) const { return at < length() ? chars[at] : '\0'; }
    void setCharAt(unsigned at, char c) { (*this)[at] = c; }
    char operator[](unsigned at) const { return charAt(at); }
    char &operator[](unsigned at) { return at < length() ? chars[at] : beyond_end = '\0'; }

    long toInt() const { return strtol(c_str(), nullptr, 10); }
    double toDouble() const { return strtod(c_str(), nullptr); }
    float toFloat() const { return strtof(c_str(), nullptr); }
    // clang-format on

    int compareTo(const String &other) const {
        auto [mine, theirs] = std::mismatch(begin(), end(), other.begin(), other.end());
        return (*mine & 0xFF) - (*theirs & 0xFF);
    }

    bool startsWith(const String &start, unsigned at = 0) const {
        return at <= length() && chars.compare(at, start.length(), start.chars) == 0;
    }

    bool endsWith(const String &end) const {
        return end.length() <= length() && startsWith(end, length() - end.length());
    }

    template <typename Type> int indexOf(const Type &part, unsigned from = 0) const {
        return from >= length() ? -1 : static_cast<int>(chars.find(as_text(part), from));
    }

    template <typename Type> int lastIndexOf(const Type &part, unsigned from = ~0U) const {
        if (as_text(part).empty() || (std::is_integral_v<Type> && from != ~0U && from >= length()))
            return -1;
        return static_cast<int>(chars.rfind(as_text(part), from));
    }

    String substring(unsigned from, unsigned to = ~0U) const {
        unsigned first = std::min({from, to, length()});
        String part;
        part.chars = chars.substr(first, std::max(from, to) - first);
        return part;
    }

    void toCharArray(char *text, unsigned room, unsigned from = 0) const {
        if (room)
            text[chars.copy(text, room - 1, std::min(from, length()))] = '\0';
    }

    void getBytes(unsigned char *bytes, unsigned room, unsigned from = 0) const {
        toCharArray(reinterpret_cast<char *>(bytes), room, from);
    }

    template <typename Old, typename New> void replace(const Old &old_part, const New &new_part) {
        std::string from = as_text(old_part);
        std::string to = as_text(new_part);
        for (size_t at = 0; !from.empty() && (at = chars.find(from, at)) != std::string::npos;
             at += to.size())
            chars.replace(at, from.size(), to);
    }

    void remove(unsigned from, unsigned count = ~0U) {
        chars.erase(std::min(from, length()), count);
    }

    void toLowerCase() {
        for (char &c : chars)
            c = static_cast<char>(tolower(c & 0xFF));
    }

    void toUpperCase() {
        for (char &c : chars)
            c = static_cast<char>(toupper(c & 0xFF));
    }

    void trim() {
        const char *spaces = " \t\n\v\f\r";
        chars.erase(chars.find_last_not_of(spaces) + 1);
        chars.erase(0, chars.find_first_not_of(spaces));
    }

  private:
    std::string chars;
    char beyond_end = '\0';

    /* A number that is searched for is a character's code. */
    template <typename Type> static std::string as_text(const Type &part) {
        if constexpr (std::is_integral_v<Type>)
            return std::string(1, static_cast<char>(part));
        else
            return String(part).chars;
    }
};

#endif
