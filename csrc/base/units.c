#include "base/units.h"

#include "base/append.h"
#include "base/decimal.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* digits * 10^exponent, kept apart so that times convert exactly. */
typedef struct {
    uint64_t digits;
    int exponent;
    const char *unit;
} Decimal;

typedef struct {
    const char *name;
    int exponent;
    unsigned factor;
} Unit;

static const Unit TIME_UNITS[] = {
    {"ps", 0, 1}, {"ns", 3, 1}, {"us", 6, 1},    {"\xC2\xB5s", 6, 1}, {"\xCE\xBCs", 6, 1},
    {"ms", 9, 1}, {"s", 12, 1}, {"min", 12, 60}, {"h", 12, 3600},     {NULL, 0, 0},
};
static const Unit FREQUENCY_UNITS[] = {
    {"", 0, 1},    {"hz", 0, 1}, {"k", 3, 1},   {"khz", 3, 1}, {"m", 6, 1},
    {"mhz", 6, 1}, {"g", 9, 1},  {"ghz", 9, 1}, {NULL, 0, 0},
};
static const Unit VOLT_UNITS[] = {{"", 0, 1}, {"v", 0, 1}, {"mv", -3, 1}, {NULL, 0, 0}};

static const Unit CURRENT_UNITS[] = {
    {"na", -3, 1},          {"ua", 0, 1}, {"\xC2\xB5\x41", 0, 1},
    {"\xCE\xBC\x41", 0, 1}, {"ma", 3, 1}, {NULL, 0, 0},
};
static const Unit CAPACITY_UNITS[] = {
    {"", 0, 1}, {"uah", -3, 1}, {"mah", 0, 1}, {"ah", 3, 1}, {NULL, 0, 0}};

static bool read_decimal(const char *text, Decimal *number) {
    *number = (Decimal){0};
    bool has_point = false;
    bool has_digit = false;
    for (; isdigit((unsigned char)*text) || (*text == '.' && !has_point); text++) {
        if (*text == '.') {
            has_point = true;
            continue;
        }
        has_digit = true;
        if (number->digits < UINT64_MAX / 10) {
            number->digits = number->digits * 10 + (uint64_t)(*text - '0');
            number->exponent -= has_point;
        } else {
            number->exponent += !has_point;
        }
    }
    number->unit = text + strspn(text, " \t");
    return has_digit;
}

static const Unit *read_quantity(const char *text, const Unit *units, Decimal *number) {
    if (!read_decimal(text, number))
        return NULL;
    for (const Unit *unit = units; unit->name; unit++) {
        if (strcasecmp(number->unit, unit->name) == 0) {
            number->exponent += unit->exponent;
            return unit;
        }
    }
    return NULL;
}

static double value_of(Decimal number) {
    double scale = pow(10, number.exponent < 0 ? -number.exponent : number.exponent);
    return number.exponent < 0 ? (double)number.digits / scale : (double)number.digits * scale;
}

static const char *comma_hint(const char *text) {
    return strchr(text, ',') ? ", with a point and no comma" : "";
}

bool parse_time(const char *text, lcd1621_time *time, Failure *failure) {
    Decimal number;
    const Unit *unit = read_quantity(strcmp(text, "0") == 0 ? "0s" : text, TIME_UNITS, &number);
    if (!unit)
        return fail(failure, "'%.60s' is not a time: write it like 250us, 1.5ms or 4s%s", text,
                    comma_hint(text));
    if (!(value_of(number) * unit->factor <= (double)LCD1621_TIME_LIMIT))
        return fail(failure, "'%.60s' is longer than the limit of 50 days", text);
    for (; number.exponent < 0; number.exponent++)
        number.digits = number.digits / 10 + (number.exponent == -1 && number.digits % 10 >= 5);
    for (; number.exponent > 0; number.exponent--)
        number.digits *= 10;
    *time = (lcd1621_time)(number.digits * unit->factor);
    return true;
}

static bool read_frequency(const char *text, double *hz, Failure *failure) {
    Decimal number;
    if (!read_quantity(text, FREQUENCY_UNITS, &number))
        return fail(failure, "'%.60s' is not a frequency: write it like 32768Hz or 256kHz%s", text,
                    comma_hint(text));
    *hz = value_of(number);
    return true;
}

bool parse_frequency(const char *text, double *hz, Failure *failure) {
    return read_frequency(text, hz, failure) &&
           ((*hz >= 0.001 && *hz <= 1e9) ||
            fail(failure, "'%.60s' is not between 0.001 Hz and 1000 MHz", text));
}

bool parse_sample_rate(const char *text, double *hz, Failure *failure) {
    return read_frequency(text, hz, failure) &&
           ((*hz >= 1 && *hz <= (double)LCD1621_S) ||
            fail(failure, "a sample rate is from 1 Hz to 1000 GHz"));
}

bool parse_oscillator_hz(const char *text, uint32_t *hz, Failure *failure) {
    double exact;
    if (!read_frequency(text, &exact, failure))
        return false;
    if (exact != floor(exact) || exact < 1 || exact > LCD1621_MAX_HZ)
        return fail(failure,
                    "an oscillator needs a whole number of Hz from 1 Hz to 10 MHz, not '%.60s'",
                    text);
    *hz = (uint32_t)exact;
    return true;
}

bool parse_volts(const char *text, double *volts, Failure *failure) {
    Decimal number;
    if (!read_quantity(text, VOLT_UNITS, &number) || !(value_of(number) > 0))
        return fail(failure, "'%.60s' is not a voltage above zero: write it like 3.3%s", text,
                    comma_hint(text));
    *volts = value_of(number);
    return true;
}

/* As on a schematic, the prefix may stand for the point. */
static bool read_ohms(const char *text, double *ohms) {
    static const char *const ENDINGS[] = {"", "ohm", "ohms", "\xCE\xA9", "\xE2\x84\xA6"};
    static const char PREFIXES[] = "rkm";
    Decimal number, fraction;
    if (!read_decimal(text, &number))
        return false;
    const char *rest = number.unit;
    const char *prefix = *rest ? strchr(PREFIXES, tolower((unsigned char)*rest)) : NULL;
    *ohms = value_of(number);
    if (prefix && isdigit((unsigned char)*++rest) && !strchr(text, '.')) {
        read_decimal(rest, &fraction);
        fraction.exponent -= (int)strspn(rest, "0123456789");
        *ohms += value_of(fraction);
        rest = fraction.unit;
    }
    *ohms *= prefix ? pow(1000, (double)(prefix - PREFIXES)) : 1;
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
        if (strcasecmp(rest + strspn(rest, " "), ENDINGS[i]) == 0)
            return true;
    }
    return false;
}

bool parse_ohms(const char *text, double *ohms, Failure *failure) {
    if (*text == '-')
        return fail(failure, "a resistor cannot be negative, as '%.60s' is", text);
    if (!read_ohms(text, ohms))
        return fail(failure, "'%.60s' is not a resistance: write it like 15k, 4k7 or 0%s", text,
                    comma_hint(text));
    if (!(*ohms <= 1e8))
        return fail(failure, "'%.60s' is more than 100 MOhm, which is no resistor at all", text);
    return true;
}

bool parse_current(const char *text, double *microamperes, Failure *failure) {
    Decimal number;
    if (!read_quantity(text, CURRENT_UNITS, &number))
        return fail(failure, "'%.60s' is not a current: write it like 0.3uA or 1mA%s", text,
                    comma_hint(text));
    *microamperes = value_of(number);
    return true;
}

bool parse_capacity(const char *text, double *mah, Failure *failure) {
    Decimal number;
    if (!read_quantity(text, CAPACITY_UNITS, &number) || !(value_of(number) >= 0.001) ||
        !(value_of(number) <= 1e9))
        return fail(failure, "'%.60s' is not a capacity above zero: write it like 220mAh%s", text,
                    comma_hint(text));
    *mah = value_of(number);
    return true;
}

int hex_digit_value(char digit) {
    if (!isxdigit((unsigned char)digit))
        return -1;
    return digit <= '9' ? digit - '0' : tolower((unsigned char)digit) - 'a' + 10;
}

bool parse_count(const char *text, uint64_t most, uint64_t *count, Failure *failure) {
    bool is_hex = strncasecmp(text, "0x", 2) == 0;
    uint64_t base = is_hex ? 16 : 10;
    const char *c = is_hex ? text + 2 : text;
    uint64_t value = 0;
    do {
        uint64_t digit = (uint64_t)hex_digit_value(*c);
        if (digit >= base || digit > most || value > (most - digit) / base) {
            return most == UINT64_MAX
                       ? fail(failure, "'%.60s' is not a whole number", text)
                       : fail(failure, "'%.60s' is not a number from 0 to %" PRIu64, text, most);
        }
        value = value * base + digit;
    } while (*++c);
    *count = value;
    return true;
}

static UnitText quantity_text(int64_t scaled, unsigned places, const char *unit) {
    UnitText result = {""};
    APPEND(result.text, "%s %s", decimal_text(scaled, places).text, unit);
    return result;
}

/* Rounds to as many digits as the numbers below `bound` have. */
static int64_t rounded(int64_t value, int64_t bound) {
    int64_t step = 1;
    while (imaxabs(value / step) >= bound)
        step *= 10;
    return value / step * step + value % step * 2 / step * step;
}

UnitText exact_time_text(lcd1621_time time) {
    static const char *const NAMES[] = {"ps", "ns", "us", "ms", "s"};
    unsigned unit = time ? 0 : 4;
    for (int64_t rest = time / 1000; rest && unit < 4; rest /= 1000)
        unit++;
    return quantity_text(time, 3 * unit, NAMES[unit]);
}

UnitText time_text(lcd1621_time time) {
    return exact_time_text(rounded(time, 10000));
}

UnitText frequency_text(double hz) {
    int64_t microhertz = rounded(llround(fmin(hz, 9e12) * 1e6), 100000);
    if (microhertz >= INT64_C(1000000000000))
        return quantity_text(microhertz, 12, "MHz");
    return microhertz >= 1000000000 ? quantity_text(microhertz, 9, "kHz")
                                    : quantity_text(microhertz, 6, "Hz");
}

UnitText volts_text(double volts) {
    return quantity_text(llround(fmax(fmin(volts, 1e15), -1e15) * 1000), 3, "V");
}

UnitText current_text(double microamperes) {
    int64_t nanoamperes = rounded(llround(fmin(microamperes, 1e15) * 1000), 1000);
    return nanoamperes >= 1000000 ? quantity_text(nanoamperes, 6, "mA")
                                  : quantity_text(nanoamperes, 3, "uA");
}

UnitText ohms_text(double ohms) {
    int64_t whole = rounded(llround(fmin(ohms, 1e15)), 1000);
    return whole >= 1000 ? quantity_text(whole, 3, "kOhm") : quantity_text(whole, 0, "Ohm");
}

UnitText level_text(unsigned sixths) {
    static const char *const NAMES[] = {"0", "1/6", "1/3", "1/2", "2/3", "5/6", "1"};
    UnitText result = {""};
    if (sixths < COUNT_OF(NAMES))
        APPEND(result.text, "%s", NAMES[sixths]);
    else
        APPEND(result.text, "%u/6", sixths);
    return result;
}

UnitText nibbles_text(const uint8_t nibbles[LCD1621_SEGS]) {
    UnitText result = {""};
    for (size_t i = 0; i < LCD1621_SEGS; i++)
        result.text[i] = hex_digit(nibbles[i]);
    return result;
}
