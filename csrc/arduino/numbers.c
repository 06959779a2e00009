/* avr-libc's digits for a float: eight at most, with halves rounded away from zero. */
#include "lcd1621/arduino.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 8, MOST_DECIMALS = 59 };

typedef struct {
    long digits;  /* MOST_DIGITS of them, unless it is zero */
    int exponent; /* of the first */
} Decimal;

static long power_of_ten(int exponent) {
    long power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

/* Keeps `count` digits, or fewer if they would go past that many decimals. */
static Decimal round_to(float value, int count, int decimals) {
    char exact[160]; /* no float has more than 112 digits, so this is not rounded */
    snprintf(exact, sizeof exact, "%.120e", value < 0 ? -(double)value : (double)value);
    const char *digit = exact + (*exact == '-');
    Decimal result = {0, (int)strtol(strchr(exact, 'e') + 1, NULL, 10)};
    if (count > result.exponent + 1 + decimals)
        count = result.exponent + 1 + decimals;
    if (count < 0)
        return (Decimal){0, 0};
    for (int taken = 0; taken <= count; digit++) {
        if (*digit >= '0' && *digit <= '9') {
            result.digits = 10 * result.digits + (*digit - '0');
            taken++;
        }
    }
    result.digits = (result.digits + 5) / 10 * power_of_ten(MOST_DIGITS - count);
    if (result.digits == power_of_ten(MOST_DIGITS))
        return (Decimal){result.digits / 10, result.exponent + 1};
    return result.digits ? result : (Decimal){0, 0};
}

static char digit_at(Decimal number, int exponent) {
    int place = MOST_DIGITS - 1 - (number.exponent - exponent);
    if (place < 0 || place >= MOST_DIGITS)
        return '0';
    return (char)('0' + number.digits / power_of_ten(place) % 10);
}

/* From the digit of 10^first down, with the point after that of 10^units. */
static char *put_digits(char *at, Decimal number, int first, int units, int decimals) {
    for (int exponent = first; exponent >= units - decimals; exponent--) {
        if (exponent == units - 1)
            *at++ = '.';
        *at++ = digit_at(number, exponent);
    }
    *at = '\0';
    return at;
}

char *lcd1621_arduino_fixed(float value, int width, unsigned decimals, char *text) {
    char plain[48 + MOST_DECIMALS] = "-";
    char *at = plain + (signbit(value) && !isnan(value));
    if (isfinite(value)) {
        int shown = decimals < MOST_DECIMALS ? (int)decimals : MOST_DECIMALS;
        Decimal number = round_to(value, MOST_DIGITS, shown);
        put_digits(at, number, number.exponent > 0 ? number.exponent : 0, 0, shown);
    } else {
        memcpy(at, isnan(value) ? "NAN" : "INF", sizeof "NAN");
    }
    sprintf(text, "%*s", width, plain);
    return text;
}

char *lcd1621_arduino_scientific(float value, unsigned decimals, unsigned flags, char *text) {
    enum { ALWAYS_SIGN = 1, PLUS_SIGN = 2, UPPERCASE = 4, ANY_DECIMALS = 100 };
    bool upper = flags & UPPERCASE;
    char *at = text;
    if (signbit(value) && !isnan(value))
        *at++ = '-';
    else if (flags & (ALWAYS_SIGN | PLUS_SIGN))
        *at++ = flags & PLUS_SIGN ? '+' : ' ';
    if (!isfinite(value)) {
        static const char NAMES[2][2][4] = {{"inf", "INF"}, {"nan", "NAN"}};
        memcpy(at, NAMES[isnan(value) != 0][upper], sizeof "nan");
        return text;
    }
    int shown = decimals < MOST_DIGITS ? (int)decimals : MOST_DIGITS - 1;
    Decimal number = round_to(value, shown + 1, ANY_DECIMALS);
    at = put_digits(at, number, number.exponent, number.exponent, shown);
    sprintf(at, "%c%+03d", upper ? 'E' : 'e', number.exponent);
    return text;
}
