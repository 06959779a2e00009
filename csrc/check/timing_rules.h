/* The bus limits in words. */
#ifndef CHECK_TIMING_RULES_H
#define CHECK_TIMING_RULES_H

#include "check/timing.h"

RuleId timing_rule(LimitKind kind, bool typical);

const char *limit_name(LimitKind kind); /* "/WR period" */

typedef struct {
    char text[190];
} TimingText;

TimingText limit_text(LimitKind kind, BusLimit limit); /* ">= 2 us (500 kHz)", "120 ns typ" */

/* The message of a row that is broken. */
TimingText breach_text(const TimingRow *row, const Board *board);

#endif
