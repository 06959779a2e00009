/* avr-libc's conversions of numbers to text. */
#ifndef LCD1621_ARDUINO_STDLIB_NONISO_H
#define LCD1621_ARDUINO_STDLIB_NONISO_H

#include <lcd1621/arduino.h>

#include <stdint.h>
#include <stdio.h>

#define DTOSTR_ALWAYS_SIGN 1
#define DTOSTR_PLUS_SIGN 2
#define DTOSTR_UPPERCASE 4

static inline char *ultoa(unsigned long value, char *text, int base) {
    if (LCD1621_ARDUINO_IS_UNO)
        value = (uint32_t)value;
    unsigned long radix = base >= 2 && base <= 36 ? (unsigned long)base : 10;
    char *end = text + 1;
    for (unsigned long rest = value / radix; rest; rest /= radix)
        end++;
    for (*end = '\0'; end > text; value /= radix)
        *--end = "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix];
    return text;
}

/* Only decimals have a sign. In other bases a negative number has the 32 bits of a board's long. */
static inline char *ltoa(long value, char *text, int base) {
    if (LCD1621_ARDUINO_IS_UNO)
        value = (int32_t)value;
    if (value >= 0 || base != 10)
        return ultoa(value < 0 ? (uint32_t)value : (unsigned long)value, text, base);
    *text = '-';
    return ultoa(0 - (unsigned long)value, text + 1, base) - 1;
}

static inline char *itoa(int value, char *text, int base) {
    if (LCD1621_ARDUINO_IS_UNO)
        value = base == 10 ? (int16_t)value : (uint16_t)value;
    return ltoa(value, text, base);
}

static inline char *utoa(unsigned value, char *text, int base) {
    return ultoa(LCD1621_ARDUINO_IS_UNO ? (uint16_t)value : value, text, base);
}

static inline char *dtostrf(double value, signed char width, unsigned char decimals, char *text) {
    if (LCD1621_ARDUINO_IS_UNO)
        return lcd1621_arduino_fixed((float)value, width, decimals, text);
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}

static inline char *dtostre(double value, char *text, unsigned char decimals, unsigned char flags) {
    return lcd1621_arduino_scientific((float)value, decimals, flags, text);
}

#endif
