/* What each datasheet asks of the host's timing. */
#ifndef CHECK_BUS_LIMITS_H
#define CHECK_BUS_LIMITS_H

#include "lcd1621/part.h"
#include "lcd1621/types.h"

/* Each is a least time, but for those that end in _MAX. */
typedef enum {
    LIMIT_WR_PERIOD,
    LIMIT_WR_PERIOD_MAX,
    LIMIT_WR_PULSE,
    LIMIT_WR_PULSE_MAX,
    LIMIT_RD_PERIOD,
    LIMIT_RD_PULSE,
    LIMIT_CS_HIGH,
    LIMIT_DATA_SETUP,
    LIMIT_DATA_HOLD,
    LIMIT_CS_SETUP,
    LIMIT_CS_HOLD,
    LIMIT_DATA_DELAY, /* tDD: how long after /RD falls the host must wait to sample */
    LIMIT_KINDS,
} LimitKind;

typedef struct {
    lcd1621_time time; /* 0 if the datasheet gives none */
    bool typical;      /* it is given only as a typical figure */
} BusLimit;

/* The datasheets round: 1.67 us stands for half a period of 300 kHz. */
#define LIMIT_ROUNDING 0.005

/* 3 or 5: the datasheet's column that applies at this supply. */
unsigned bus_limit_volts(double vdd);

BusLimit bus_limit(const lcd1621_part *part, double vdd, LimitKind kind);

static inline bool limit_is_maximum(LimitKind kind) {
    return kind == LIMIT_WR_PERIOD_MAX || kind == LIMIT_WR_PULSE_MAX;
}

#endif
