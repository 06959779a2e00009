/* What each datasheet asks of the host's timing. */
#ifndef CHECK_BUS_LIMITS_H
#define CHECK_BUS_LIMITS_H

#include "lcd1621/private/part_row.h"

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
