/* Numbers with units, read and written the same way in every locale. */
#ifndef BASE_UNITS_H
#define BASE_UNITS_H

#include "base/failure.h"
#include "lcd1621/types.h"

/* Each takes the whole text, in any letter case, with or without a space before the unit. */
bool parse_time(const char *text, lcd1621_time *time, Failure *failure); /* 250us, 1.5 s, 2h */
bool parse_frequency(const char *text, double *hz, Failure *failure);    /* 32.768kHz, 100 */
bool parse_sample_rate(const char *text, double *hz, Failure *failure);
bool parse_oscillator_hz(const char *text, uint32_t *hz, Failure *failure);   /* whole Hz only */
bool parse_volts(const char *text, double *volts, Failure *failure);          /* 3.3, 3.3V */
bool parse_ohms(const char *text, double *ohms, Failure *failure);            /* 15k, 4k7, 0 */
bool parse_current(const char *text, double *microamperes, Failure *failure); /* 0.3uA, 1 mA */
bool parse_capacity(const char *text, double *mah, Failure *failure);         /* 220mAh, 2.5 Ah */
bool parse_count(const char *text, uint64_t most, uint64_t *count, Failure *failure); /* 12, 0xC */

/* -1 if it is not a hex digit. */
int hex_digit_value(char digit);

/* Returned by value, so that `time_text(t).text` can stand in a printf call. */
typedef struct {
    char text[40];
} UnitText;

UnitText time_text(lcd1621_time time);       /* four digits: "1.67 us" */
UnitText exact_time_text(lcd1621_time time); /* every digit: "108.8898 ms"; parse_time reads it */
UnitText frequency_text(double hz);          /* five digits: "32.768 kHz" */
UnitText volts_text(double volts);           /* to a millivolt: "1.667 V" */
UnitText current_text(double microamperes);  /* three digits: "83.3 uA" */
UnitText ohms_text(double ohms);             /* three digits: "4.7 kOhm" */
UnitText level_text(unsigned sixths);        /* of VLCD: "0", "1/3", "1/2", "2/3", "1" */
UnitText nibbles_text(const uint8_t nibbles[LCD1621_SEGS]); /* 32 hex digits, address 0 first */

static inline double seconds_of(lcd1621_time time) {
    return (double)time / (double)LCD1621_S;
}

static inline char hex_digit(uint8_t nibble) {
    nibble &= 15;
    return (char)(nibble + (nibble < 10 ? '0' : 'A' - 10));
}

#endif
