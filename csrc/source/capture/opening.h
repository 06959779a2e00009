/* The stretch of /CS low with which a capture may begin: a whole transfer, if the analyser was
 * triggered by that fall, and else the end of one. */
#ifndef CAPTURE_OPENING_H
#define CAPTURE_OPENING_H

#include "source/pins/follower.h"

/* All zero is the start. */
typedef struct {
    Follower first;
    bool is_open, began_with_wr_low;
    lcd1621_time lead; /* from its start to its first edge of /WR */
    lcd1621_time longest_pulse;

    /* Of the transfers that follow. */
    lcd1621_time longest_lead, shortest_lead; /* 0 until there is one */
    bool some_began_with[2];                  /* by whether /WR was low */

    lcd1621_time last_edge; /* of /WR, or the fall of /CS */
    bool awaits_wr;
} Opening;

/* The first lanes are the pins. `changed` is 0 for the first sample alone. */
void opening_take(Opening *opening, lcd1621_time time, uint64_t low, uint64_t changed);

/* If not, a change of /WR or DATA alone need not be taken. */
static inline bool opening_heeds_clocks(const Opening *opening) {
    return opening->is_open || opening->awaits_wr;
}

/* `rest` has followed the transfers after it. */
bool opening_was_triggered(const Opening *opening, const Follower *rest,
                           lcd1621_time sample_period);

#endif
