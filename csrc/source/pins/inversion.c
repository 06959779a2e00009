#include "source/pins/inversion.h"

#include "base/macros.h"
#include "source/pins/follower.h"

#include <stdlib.h>

enum { CS = 1 << LCD1621_CS, WR = 1 << LCD1621_WR, DATA = 1 << LCD1621_DATA };

/* The likelier first: where DATA stands over both of its edges, /WR fits either way up. */
static const unsigned WAYS[] = {0, CS, DATA, CS | WR | DATA, WR, CS | WR, WR | DATA, CS | DATA};

static const double NEARLY_ALL = 0.9;

static uint64_t turned_lanes(BusLanes lanes, unsigned inverted) {
    return (inverted & CS ? lane_bit(lanes.cs) : 0) | (inverted & WR ? lane_bit(lanes.wr) : 0) |
           (inverted & DATA ? lane_bit(lanes.data) : 0);
}

/* A host that sets DATA just after the clock sends all a bit late, and 0, 1, 0 for a write. That
 * passes for an inverted DATA, or /WR. So the lines must also move as a sound host moves them. */
static bool has_usual_shape(const LaneLog *log, BusLanes lanes, unsigned inverted) {
    const uint64_t cs = lane_bit(lanes.cs), wr = lane_bit(lanes.wr), data = lane_bit(lanes.data);
    uint64_t turned = turned_lanes(lanes, inverted);
    size_t starts = 0, starts_with_wr_low = 0, changes = 0, late_changes = 0;
    bool has_clock = true, sets_data_first = false;
    for (size_t i = 1; i < log->size; i++) {
        uint64_t low = log->low[i] ^ turned, changed = log->low[i] ^ log->low[i - 1];
        starts += (changed & low & cs) != 0;
        starts_with_wr_low += changed & low & cs && low & ~changed & wr;
        changes += changed & data && low & cs;
        late_changes += changed & data && low & cs && !(low & wr);
        has_clock = (has_clock && !(changed & low & cs)) || changed & ~low & wr;
        sets_data_first |= changed & data && low & cs && !has_clock;
    }
    if (inverted == WR)
        return 2 * starts_with_wr_low < starts;
    return inverted & CS || sets_data_first || 2 * late_changes < changes;
}

/* Another device's bytes that always begin alike pass for padded transfers, one way up or the
 * other. */
static bool is_more_than_bytes(const LaneLog *log, BusLanes lanes, unsigned inverted) {
    Follower follower = {.bus = lanes};
    unsigned modes = 0;
    for (size_t i = 0; i < log->size; i++) {
        uint64_t before = follower.whole_transfers;
        follower_take(&follower, log->low[i] ^ turned_lanes(lanes, inverted));
        if (follower.whole_transfers == before)
            continue;
        modes |= 1U << mode_of_bits(follower.bits);
        if (follower.clocks % 8 || modes & (modes - 1))
            return true;
    }
    return false;
}

static Inversion try_way(const LaneLog *log, const Suspects *suspects, unsigned inverted) {
    Inversion inversion = {.inverted = inverted};
    Traffic *traffic = traffic_new(log->lanes, inverted);
    if (!traffic)
        return inversion;
    for (size_t i = 0; i < log->size && traffic_take(traffic, log->low[i]); i++)
        continue;
    traffic_end(traffic);
    BusFinding finding = bus_find(traffic, suspects);
    BusLanes lanes = inversion.lanes = finding.lanes;
    uint64_t transfers = traffic->clocked[lanes.cs][lanes.wr];
    bool has_most_clocks = 2 * traffic->inside[lanes.cs][lanes.wr] > traffic->rises[lanes.wr];
    /* The log may end within one. */
    double whole = bus_soundness(traffic, lanes) * (double)transfers + (log->size == LANE_LOG_SIZE);
    inversion.is_found = finding.fit == BUS_FOUND && has_most_clocks &&
                         whole >= NEARLY_ALL * (double)transfers &&
                         has_usual_shape(log, lanes, inverted) &&
                         (inverted & CS || is_more_than_bytes(log, lanes, inverted));
    free(traffic);
    return inversion;
}

Inversion inversion_find(const LaneLog *log, const Suspects *suspects, unsigned tried) {
    for (size_t i = 0; i < COUNT_OF(WAYS) && log->size / 2 >= FEWEST_CLOCKS; i++) {
        if (WAYS[i] == (tried & (CS | WR | DATA)))
            continue;
        Inversion inversion = try_way(log, suspects, WAYS[i]);
        if (inversion.is_found)
            return inversion;
    }
    return (Inversion){0};
}
