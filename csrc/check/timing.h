/* Holds the host to the datasheet's bus limits. */
#ifndef CHECK_TIMING_H
#define CHECK_TIMING_H

#include "check/bus_limits.h"
#include "check/findings.h"

typedef struct TimingCheck TimingCheck;

/* For the board's part and VDD. `findings` may be null. The bench frees it; null if memory runs
 * out. */
TimingCheck *timing_check_attach(Bench *bench, Findings *findings);

/* Findings will say that the host's times are estimated in this way; null if they are exact. */
void timing_check_set_basis(TimingCheck *check, const char *basis);

/* One time of the bus, between two edges. */
typedef struct {
    LimitKind kind;
    lcd1621_time from, to;
    bool is_breach;
} TimedSpan;

/* One listener hears of each as it ends, whether the part has a limit for it or not. */
typedef void SpanListener(void *self, const TimedSpan *span);
void timing_check_listen(TimingCheck *check, SpanListener *listener, void *self);

/* One limit, and how the host kept it. */
typedef struct {
    LimitKind kind;
    BusLimit limit;
    RuleId rule;
    uint64_t measured, broken;
    uint64_t too_close;        /* beyond the limit, but by no more than the sample period */
    lcd1621_time worst;        /* if any was measured */
    lcd1621_time first_broken; /* if any was broken: the edge that ended the span */
} TimingRow;

/* The limits that the part has. Null past the last. */
const TimingRow *timing_row_at(const TimingCheck *check, size_t index);

const Board *timing_board(const TimingCheck *check);

/* How far the worst value is inside the limit; negative if it is outside. */
lcd1621_time timing_margin(const TimingRow *row);

#endif
