#include "source/pins/follower.h"

#include "bench/events.h"

enum { FEWEST_READ_CLOCKS = 4, LONGEST_SCRAP = 7 };

static void take_other_falls(Follower *follower, uint64_t fell) {
    unsigned mode = mode_of_bits(follower->bits);
    bool may_read = follower->in_transfer && follower->clocks >= FEWEST_CLOCKS &&
                    (mode == MODE_READ || mode == MODE_WRITE);
    FOR_EACH_LANE(lane, fell) {
        (may_read ? follower->read_falls : follower->stray_falls)[lane]++;
        follower->lone_falls[lane] += may_read && follower->fell_since_wr >> lane & 1;
    }
    follower->fell_since_wr |= fell;
}

static void end_transfer(Follower *follower) {
    unsigned points = transfer_points(follower->bits, follower->clocks);
    follower->known_transfers += points > 0;
    follower->whole_transfers += points == WHOLE_TRANSFER_POINTS;
    follower->padded += points == WHOLE_TRANSFER_POINTS && follower->clocks % 8 == 0;
    follower->broken_transfers += follower->clocks && points < WHOLE_TRANSFER_POINTS;
    follower->scraps += follower->clocks && follower->clocks <= LONGEST_SCRAP;
    follower->in_transfer = false;
}

void follower_take(Follower *follower, uint64_t low) {
    const uint64_t cs = lane_bit(follower->bus.cs), wr = lane_bit(follower->bus.wr),
                   data = lane_bit(follower->bus.data);
    uint64_t changed = follower->has_begun ? low ^ follower->low : 0;
    follower->has_begun = true;
    if (changed & low & cs) {
        follower->transfers++;
        follower->in_transfer = true;
        follower->clocks = follower->bits = 0;
    }
    follower->low = low;
    if (changed & wr)
        follower_take_wr_edge(follower, !(low & wr), !(low & data));
    if (changed & low & ~(cs | wr | data))
        take_other_falls(follower, changed & low & ~(cs | wr | data));
    if (changed & ~low & cs && follower->in_transfer)
        end_transfer(follower);
}

uint64_t follower_read_clocks(const Follower *follower) {
    uint64_t found = 0;
    for (size_t lane = 0; lane < MAX_LANES; lane++) {
        uint64_t falls = follower->read_falls[lane];
        if (falls < FEWEST_READ_CLOCKS || follower->stray_falls[lane] > 1 + falls / 10 ||
            2 * follower->lone_falls[lane] <= falls)
            continue;
        if (!found || falls != follower->read_falls[lowest_lane(found)])
            found |= lane_bit(lane);
    }
    return found;
}
