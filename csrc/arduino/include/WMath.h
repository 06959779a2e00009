/* Arduino's arithmetic and character classes. min and max are templates, as in the newer cores,
 * so the C++ library's headers can still be included. */
#ifndef LCD1621_ARDUINO_WMATH_H
#define LCD1621_ARDUINO_WMATH_H

#include <lcd1621/arduino.h>

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <type_traits>

template <typename A, typename B> constexpr std::common_type_t<A, B> min(A a, B b) {
    return b < a ? b : a;
}

template <typename A, typename B> constexpr std::common_type_t<A, B> max(A a, B b) {
    return a < b ? b : a;
}

/* The C++ library has none for these, and a difference of two times is one. */
// clang-format off
constexpr unsigned abs(unsigned value) { return value; }
constexpr unsigned long abs(unsigned long value) { return value; }
constexpr unsigned long long abs(unsigned long long value) { return value; }
// clang-format on

/* An Uno's round gives a long, so that % works on it and / drops the remainder. */
#if LCD1621_ARDUINO_IS_UNO
template <typename Type> constexpr long lcd1621_arduino_round(Type value) {
    return static_cast<long>(static_cast<float>(value) + (value >= 0 ? 0.5F : -0.5F));
}

namespace std { // NOLINT(cert-dcl58-cpp): so that the macro leaves std::round usable
using ::lcd1621_arduino_round;
}

#define round(...) lcd1621_arduino_round(__VA_ARGS__)
#endif

/* The product overflows at 32 bits, as it does on a board. */
inline long map(long x, long from_low, long from_high, long to_low, long to_high) {
    long span = from_high - from_low;
    auto product = static_cast<uint32_t>(x - from_low) * static_cast<uint32_t>(to_high - to_low);
    return to_low + (span ? static_cast<int32_t>(product) / span : 0);
}

inline void randomSeed(unsigned long seed) {
    if (static_cast<uint32_t>(seed))
        lcd1621_arduino_seed(static_cast<uint32_t>(seed));
}

inline long random(long limit) {
    return limit ? lcd1621_arduino_random() % limit : 0;
}

inline long random(long least, long limit) {
    return least < limit ? least + random(limit - least) : least;
}

inline uint16_t makeWord(uint16_t value) {
    return value;
}

inline uint16_t makeWord(uint8_t high, uint8_t low) {
    return static_cast<uint16_t>(high << 8 | low);
}

#define word(...) makeWord(__VA_ARGS__)

#define LCD1621_CHARACTER_FUNCTION(Result, name, in_c)                                             \
    inline Result name(int c) {                                                                    \
        return in_c(c & 0xFF);                                                                     \
    }

LCD1621_CHARACTER_FUNCTION(bool, isAlpha, isalpha)
LCD1621_CHARACTER_FUNCTION(bool, isAlphaNumeric, isalnum)
LCD1621_CHARACTER_FUNCTION(bool, isAscii, isascii)
LCD1621_CHARACTER_FUNCTION(bool, isControl, iscntrl)
LCD1621_CHARACTER_FUNCTION(bool, isDigit, isdigit)
LCD1621_CHARACTER_FUNCTION(bool, isGraph, isgraph)
LCD1621_CHARACTER_FUNCTION(bool, isHexadecimalDigit, isxdigit)
LCD1621_CHARACTER_FUNCTION(bool, isLowerCase, islower)
LCD1621_CHARACTER_FUNCTION(bool, isPrintable, isprint)
LCD1621_CHARACTER_FUNCTION(bool, isPunct, ispunct)
LCD1621_CHARACTER_FUNCTION(bool, isSpace, isspace)
LCD1621_CHARACTER_FUNCTION(bool, isUpperCase, isupper)
LCD1621_CHARACTER_FUNCTION(bool, isWhitespace, isblank)
LCD1621_CHARACTER_FUNCTION(int, toLowerCase, tolower)
LCD1621_CHARACTER_FUNCTION(int, toUpperCase, toupper)

#undef LCD1621_CHARACTER_FUNCTION

#endif
