/* Follows the transfers on three lanes that are known, and finds /RD among the others. */
#ifndef PINS_FOLLOWER_H
#define PINS_FOLLOWER_H

#include "source/pins/bus_finder.h"

/* It starts as all zero but for `bus`. */
typedef struct {
    BusLanes bus;
    uint64_t transfers;                                          /* falls of /CS */
    uint64_t known_transfers, whole_transfers, broken_transfers; /* of those that have ended */

    uint64_t padded; /* of the whole ones, those of whole bytes */
    uint64_t scraps; /* of the broken ones, those with too few clocks even for a byte */

    /* Of the latest transfer. */
    bool in_transfer;
    uint64_t clocks;
    unsigned bits; /* as transfer_points takes them */

    bool has_begun;
    uint64_t low, fell_since_wr;
    uint64_t read_falls[MAX_LANES], stray_falls[MAX_LANES]; /* after an address, and elsewhere */
    uint64_t lone_falls[MAX_LANES]; /* of the first: those with no /WR edge since its last */
} Follower;

/* The part of follower_take for an edge of /WR. */
static inline void follower_take_wr_edge(Follower *follower, bool rose, bool data) {
    follower->fell_since_wr = 0;
    if (rose && follower->in_transfer && ++follower->clocks <= TELLING_BITS)
        follower->bits |= (unsigned)data << (TELLING_BITS - follower->clocks);
}

/* Takes the lanes that are low at first, and then at each change. */
void follower_take(Follower *follower, uint64_t low);

/* The lanes that pulse only after an address, as /RD does. Of copies, the first stands for all. */
uint64_t follower_read_clocks(const Follower *follower);

#endif
