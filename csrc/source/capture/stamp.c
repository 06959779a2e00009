#include "source/capture/stamp.h"

#include "base/failure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { PS_DIGITS = 12, SECOND_DIGITS = 15, MAX_DIGITS = 64, MAX_EXPONENT = 400 };

static const int64_t TEN_TO[] = {
    1,           10,           100,           1000,           10000,
    100000,      1000000,      10000000,      100000000,      1000000000,
    10000000000, 100000000000, 1000000000000, 10000000000000, 100000000000000};

static const Stamp FAR_AWAY = {STAMP_FAR_SECONDS, 0};

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool stamp_unit_named(const char *name, size_t length, int *unit) {
    static const struct {
        int unit;
        const char *names[20];
    } UNITS[] = {
        {0,
         {"s", "sec", "secs", "second", "seconds", "sek", "sekunden", "秒", "с", "С", "сек", "СЕК",
          "секунды"}},
        {-3,
         {"ms", "msec", "millis", "millisecond", "milliseconds", "millisekunden", "毫秒", "ミリ秒",
          "мс", "МС", "мсек", "миллисекунды"}},
        {-6,
         {"us", "\u00B5s", "\u03BCs", "usec", "\u00B5sec", "\u03BCsec", "micros", "microsecond",
          "microseconds", "mikrosekunden", "微秒", "マイクロ秒", "мкс", "МКС", "мксек",
          "микросекунды"}},
        {-9,
         {"ns", "nsec", "nanosecond", "nanoseconds", "纳秒", "納秒", "奈秒", "ナノ秒", "нс", "НС",
          "нсек", "наносекунды"}},
        {-12, {"ps", "psec", "picoseconds", "皮秒", "пс"}},
        {-15, {"fs", "femtoseconds"}},
    };
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        for (const char *const *known = UNITS[i].names; *known; known++) {
            if (strlen(*known) == length && strncasecmp(*known, name, length) == 0) {
                *unit = UNITS[i].unit;
                return true;
            }
        }
    }
    return false;
}

char *stamp_parse_plain(char *text, TimeStyle style, Stamp *stamp) {
    int places = PS_DIGITS + style.unit;
    uint64_t whole = 0, fraction = 0;
    char *c = text;
    for (; is_digit(*c); c++)
        whole = whole * 10 + (uint64_t)(*c - '0');
    if (c == text || places < 0 || c - text + places > 18)
        return NULL;
    whole *= (uint64_t)TEN_TO[places];
    if (*c == style.decimal_mark) {
        for (c++; places && is_digit(*c); places--)
            fraction = fraction * 10 + (uint64_t)(*c++ - '0');
        whole += fraction * (uint64_t)TEN_TO[places] + (is_digit(*c) && *c >= '5');
        while (is_digit(*c))
            c++;
    }
    *stamp = stamp_of_ps(whole);
    return c;
}

static bool has_three_digits(const char *text) {
    return strspn(text, "0123456789") == 3;
}

char stamp_evident_mark(const char *text) {
    text += strspn(text, "+-");
    const char *first = strpbrk(text, ".,");
    if (!first)
        return 0;
    const char *second = strpbrk(first + 1, ".,");
    if (second)
        return *first == '.' ? ',' : '.';
    bool may_group = first > text && first - text <= 3 && *text != '0' &&
                     has_three_digits(first + 1) && !first[4];
    return (char)(may_group ? 0 : *first);
}

/* The length of a thousands separator at `text`, or 0. */
static size_t separator_length(const char *text, char decimal_mark) {
    static const char *const SEPARATORS[] = {",", ".", " ", "'", "\u00A0", "\u202F", "\u2019"};
    for (size_t i = 0; i < COUNT_OF(SEPARATORS) && *text != decimal_mark; i++) {
        size_t length = strlen(SEPARATORS[i]);
        if (*text == *SEPARATORS[i] && strncmp(text, SEPARATORS[i], length) == 0 &&
            has_three_digits(text + length))
            return length;
    }
    return 0;
}

typedef struct {
    char digits[MAX_DIGITS];
    int count, whole; /* all the digits, and those before the mark */
} Decimal;

static const char *read_decimal(const char *text, char decimal_mark, Decimal *number) {
    number->count = 0;
    while (is_digit(*text) && number->count < MAX_DIGITS) {
        number->digits[number->count++] = *text++;
        if (!is_digit(*text) && number->digits[0] != '0')
            text += separator_length(text, decimal_mark);
    }
    number->whole = number->count;
    if (*text == '.' || *text == ',') {
        for (text++; is_digit(*text) && number->count < MAX_DIGITS; text++)
            number->digits[number->count++] = *text;
    }
    return text;
}

static Stamp stamp_of_decimal(const Decimal *number, int exponent) {
    Stamp stamp = {0, 0};
    for (int i = 0; i < number->count; i++) {
        int digit = number->digits[i] - '0', power = number->whole - 1 - i + exponent;
        if (power >= SECOND_DIGITS && digit)
            return FAR_AWAY;
        if (power >= 0 && power < SECOND_DIGITS)
            stamp.seconds += digit * TEN_TO[power];
        else if (power < 0 && power >= -PS_DIGITS)
            stamp.ps += digit * TEN_TO[power + PS_DIGITS];
        else if (power == -PS_DIGITS - 1)
            stamp.ps += digit >= 5;
    }
    return stamp.ps == LCD1621_S ? (Stamp){stamp.seconds + 1, 0} : stamp;
}

static bool parse_number(const char *text, TimeStyle style, Stamp *stamp) {
    size_t minus = *text == '-' ? 1 : strncmp(text, "\u2212", 3) == 0 ? 3 : 0;
    Decimal number;
    text = read_decimal(text + (minus ? minus : *text == '+'), style.decimal_mark, &number);
    long exponent = 0;
    if ((*text == 'e' || *text == 'E') && is_digit(text[1 + (text[1] == '-' || text[1] == '+')])) {
        char *end;
        exponent = strtol(text + 1, &end, 10);
        text = end;
    }
    text += *text == ' ';
    if (!number.count || exponent > MAX_EXPONENT || exponent < -MAX_EXPONENT ||
        (*text && !stamp_unit_named(text, strlen(text), &style.unit)))
        return false;
    *stamp = stamp_of_decimal(&number, (int)exponent + style.unit);
    if (minus)
        *stamp = stamp_negated(*stamp);
    return true;
}

/* Counts from an arbitrary day, in years that begin with March. */
static int64_t day_number(int64_t year, int64_t month, int64_t day) {
    year -= month <= 2;
    return year * 365 + year / 4 - year / 100 + year / 400 + (153 * ((month + 9) % 12) + 2) / 5 +
           day;
}

/* The zone is the same all through a capture, so it is left out. */
static bool parse_clock_time(const char *text, Stamp *stamp) {
    int year = 1, month = 1, day = 1, hour, minute, used = 0;
    sscanf(text, "%4d-%2d-%2d%*1[T ]%n", &year, &month, &day, &used);
    text += used;
    if (!used)
        year = month = day = 1;
    if (used = 0, sscanf(text, "%2d:%2d:%n", &hour, &minute, &used) != 2 || !used)
        return false;
    Decimal number;
    text = read_decimal(text + used, '.', &number);
    *stamp = stamp_of_decimal(&number, 0);
    stamp->seconds += ((day_number(year, month, day) * 24 + hour) * 60 + minute) * 60;
    return number.whole == 2 && (!*text || strchr("Z+-", *text));
}

bool stamp_parse(const char *text, TimeStyle style, Stamp *stamp) {
    return parse_number(text, style, stamp) || (is_digit(*text) && parse_clock_time(text, stamp));
}

Stamp stamp_of_sample(uint64_t index, double hz) {
    double period = (double)LCD1621_S / hz;
    if (sample_is_early(index, period))
        return stamp_of_ps((uint64_t)time_of_early_sample(index, period));
    /* Later times are split, to keep their digits. */
    double seconds = floor((double)index / hz);
    if (seconds >= (double)FAR_AWAY.seconds)
        return FAR_AWAY;
    double rest = fmax(0, (double)index - seconds * hz);
    Stamp stamp = stamp_of_ps((uint64_t)llrint(rest * (double)LCD1621_S / hz));
    stamp.seconds += (int64_t)seconds;
    return stamp;
}

Stamp stamp_of_seconds(double seconds) {
    if (!(fabs(seconds) < (double)STAMP_FAR_SECONDS))
        return FAR_AWAY;
    double whole = floor(seconds);
    Stamp stamp = stamp_of_ps((uint64_t)llrint((seconds - whole) * (double)LCD1621_S));
    stamp.seconds += (int64_t)whole;
    return stamp;
}

/* Past the 213 days that 64 bits of picoseconds hold, as a recorder that counts from 1970 is. */
static Stamp stamp_of_many_ticks(uint64_t ticks, uint64_t tick_fs) {
    uint64_t second_fs = femtoseconds_in(0), per_second = second_fs / tick_fs;
    if (second_fs % tick_fs || ticks / per_second >= STAMP_FAR_SECONDS)
        return FAR_AWAY;
    return (Stamp){(int64_t)(ticks / per_second), (int64_t)(ticks % per_second * tick_fs / 1000)};
}

Stamp stamp_of_ticks(uint64_t ticks, uint64_t tick_fs) {
    uint64_t ps, odd_fs = tick_fs % 1000;
    if (__builtin_mul_overflow(ticks, tick_fs / 1000, &ps) ||
        __builtin_add_overflow(ps, ticks / 1000 * odd_fs + (ticks % 1000 * odd_fs + 500) / 1000,
                               &ps))
        return stamp_of_many_ticks(ticks, tick_fs);
    return stamp_of_ps(ps);
}

uint64_t femtoseconds_in(int unit) {
    uint64_t fs = 1;
    for (int power = -15; power < unit; power++)
        fs *= 10;
    return fs;
}
