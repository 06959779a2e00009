/* Times as captures write them: exact, and of any size or sign, unlike a run's own time. */
#ifndef CAPTURE_STAMP_H
#define CAPTURE_STAMP_H

#include "lcd1621/types.h"

#include <math.h>
#include <stddef.h>

typedef struct {
    int64_t seconds; /* rounded down */
    int64_t ps;      /* from 0 to below a second */
} Stamp;

/* What a time too large to hold becomes: past every limit, and still safe to subtract from. */
#define STAMP_FAR_SECONDS (INT64_C(1) << 60)

typedef struct {
    int unit;          /* as a power of ten of a second: -3 for ms */
    char decimal_mark; /* the other of '.' and ',' may group thousands */
} TimeStyle;

static inline bool stamp_is_before(Stamp stamp, Stamp other) {
    return stamp.seconds != other.seconds ? stamp.seconds < other.seconds : stamp.ps < other.ps;
}

static inline Stamp stamp_negated(Stamp stamp) {
    return (Stamp){-stamp.seconds - (stamp.ps > 0), stamp.ps ? LCD1621_S - stamp.ps : 0};
}

static inline Stamp stamp_sum(Stamp stamp, Stamp other) {
    int64_t ps = stamp.ps + other.ps;
    return (Stamp){stamp.seconds + other.seconds + ps / LCD1621_S, ps % LCD1621_S};
}

/* The whole text: a number with an optional exponent and unit, a time of day, or ISO 8601. */
bool stamp_parse(const char *text, TimeStyle style, Stamp *stamp);

/* The quick way for plain digits with a decimal mark. Returns their end, or null. */
char *stamp_parse_plain(char *text, TimeStyle style, Stamp *stamp);

/* "ms", "µs", "nanoseconds" and so on. */
bool stamp_unit_named(const char *name, size_t length, int *unit);

/* What a number shows of its file's decimal mark: '.' or ',', or 0 for 12 and for 1,234. */
char stamp_evident_mark(const char *text);

/* In a unit as TimeStyle gives it, from -15 to 2. */
uint64_t femtoseconds_in(int unit);

static inline Stamp stamp_of_ps(uint64_t ps) {
    return (Stamp){(int64_t)(ps / LCD1621_S), (int64_t)(ps % LCD1621_S)};
}

/* In the first half hour, a sample's time can be had quickly. `period` is in picoseconds. */
static inline bool sample_is_early(uint64_t index, double period) {
    const double exact_below = 0x1p51;
    return (double)index * period < exact_below;
}

static inline lcd1621_time time_of_early_sample(uint64_t index, double period) {
    return llrint((double)(int64_t)index * period);
}

Stamp stamp_of_sample(uint64_t index, double hz);
Stamp stamp_of_seconds(double seconds);
Stamp stamp_of_ticks(uint64_t ticks, uint64_t tick_fs);

#endif
