#include "source/pins/bus_finder.h"

enum { RIVAL_TRANSFERS = 2, CONVINCING_TRANSFERS = 4, LONG_TRANSFER = 280 };

static const double RIVAL_QUALITY = 0.8, CONVINCING = 0.9, FOREIGN = 0.6;

typedef struct {
    const Traffic *traffic;
    const Suspects *suspects;
    uint64_t copies; /* lanes that only repeat an earlier one */
} Search;

static Search search_of(const Traffic *traffic, const Suspects *suspects) {
    Search search = {traffic, suspects, 0};
    for (size_t lane = 0; lane < traffic->lanes; lane++) {
        FOR_EACH_LANE(other, suspects->kin[lane] & first_lanes(lane)) {
            if (traffic->edges[lane] && traffic->fingerprint[other] == traffic->fingerprint[lane])
                search.copies |= lane_bit(lane);
        }
    }
    return search;
}

static uint64_t lanes_for(const Search *search, lcd1621_pin pin) {
    uint64_t allowed = search->suspects->allowed[pin];
    return allowed & ~search->copies ? allowed & ~search->copies : allowed;
}

static uint64_t clocks_for(const Search *search, size_t cs) {
    uint64_t clocks = lanes_for(search, LCD1621_WR) & ~lane_bit(cs);
    FOR_EACH_LANE(wr, clocks) {
        if (traffic_divides(search->traffic, cs, wr))
            clocks &= ~lane_bit(wr);
    }
    return clocks;
}

static double whole_transfers(const Traffic *traffic, BusLanes lanes) {
    return traffic->points[lanes.cs][lanes.wr][lanes.data] / (double)WHOLE_TRANSFER_POINTS;
}

double bus_soundness(const Traffic *traffic, BusLanes lanes) {
    uint64_t transfers = traffic->clocked[lanes.cs][lanes.wr];
    return transfers ? whole_transfers(traffic, lanes) / (double)transfers : 0;
}

static double gated_share(const Traffic *traffic, BusLanes lanes) {
    return (double)traffic->inside[lanes.cs][lanes.wr] / (double)traffic->rises[lanes.wr];
}

/* A host holds DATA still over the rise of /WR. Two bits of a register change together. */
static double steady_share(const Traffic *traffic, BusLanes lanes) {
    return 1 -
           (double)traffic->races[lanes.wr][lanes.data] / (double)(traffic->rises[lanes.wr] + 1);
}

/* Its clock runs in its transfers alone, and they are sound, and no longer than all of RAM twice.
 */
static bool is_bus_of_its_own(const Traffic *traffic, BusLanes lanes) {
    uint64_t stray_clocks = traffic->rises[lanes.wr] - traffic->inside[lanes.cs][lanes.wr];
    return stray_clocks <= traffic->windows[lanes.cs] + 2 &&
           steady_share(traffic, lanes) >= CONVINCING &&
           bus_soundness(traffic, lanes) >= BUS_SOUND &&
           whole_transfers(traffic, lanes) >= RIVAL_TRANSFERS &&
           traffic->inside[lanes.cs][lanes.wr] <=
               LONG_TRANSFER * traffic->clocked[lanes.cs][lanes.wr];
}

/* A free-running clock fits by chance: as /WR it runs outside transfers, and as DATA too fast. */
static double quality(const Traffic *traffic, BusLanes lanes) {
    return bus_soundness(traffic, lanes) * steady_share(traffic, lanes) *
           (0.25 + 0.75 * gated_share(traffic, lanes)) *
           (traffic->rises[lanes.data] > traffic->rises[lanes.wr] ? 0.5 : 1);
}

/* Two devices on a bus are never selected together, but for the moment of a reset. */
static bool take_turns(const Traffic *traffic, size_t cs, size_t other) {
    uint64_t allowed = traffic->windows[cs] > 1 && traffic->windows[other] > 1;
    return cs != other && traffic->met[cs][other] <= allowed && traffic->met[other][cs] <= allowed;
}

typedef bool Filter(const Search *search, BusLanes best, BusLanes other);

static bool is_rival(const Search *search, BusLanes best, BusLanes other) {
    const Traffic *traffic = search->traffic;
    bool has_same_bits =
        other.wr == best.wr && !(traffic->unlike[best.wr][best.data] >> other.data & 1) &&
        (other.data == best.data || search->suspects->kin[best.data] >> other.data & 1);
    if (other.wr != best.wr && is_bus_of_its_own(traffic, best) &&
        !is_bus_of_its_own(traffic, other))
        return false;
    if (other.cs == best.cs)
        return !has_same_bits && quality(traffic, other) >= RIVAL_QUALITY * quality(traffic, best);
    /* A net inside a simulated host may frame the same clocks, as a loop's counter does. */
    if (search->suspects->kin[best.cs] >> other.cs & 1 && !take_turns(traffic, best.cs, other.cs))
        return false;
    /* A line that stays low over many transfers, such as a power switch, is no second /CS. */
    bool overlaps = traffic->inside[best.cs][best.wr] + traffic->inside[other.cs][best.wr] >
                    traffic->rises[best.wr] + traffic->windows[other.cs];
    if (overlaps && 2 * traffic->windows[other.cs] <= traffic->windows[best.cs])
        return false;
    return bus_soundness(traffic, other) >= RIVAL_QUALITY * bus_soundness(traffic, best) &&
           (whole_transfers(traffic, other) >= RIVAL_TRANSFERS ||
            2 * whole_transfers(traffic, other) >= whole_transfers(traffic, best) ||
            (other.wr == best.wr && other.data == best.data));
}

static bool is_other_device(const Search *search, BusLanes best, BusLanes other) {
    const Traffic *traffic = search->traffic;
    bool is_same_bus = other.wr == best.wr && other.data == best.data;
    if (other.wr != best.wr &&
        (bus_soundness(traffic, best) >= FOREIGN || !is_bus_of_its_own(traffic, other)))
        return false;
    return take_turns(traffic, best.cs, other.cs) && bus_soundness(traffic, other) >= BUS_SOUND &&
           (is_same_bus || whole_transfers(traffic, other) >= RIVAL_TRANSFERS);
}

static bool has_own_clock(const Search *search, BusLanes best, BusLanes other) {
    return other.wr != best.wr && is_bus_of_its_own(search->traffic, other);
}

/* The lanes with the most and soundest transfers, of those that pass the filter if there is one. */
static bool find_best(const Search *search, Filter *filter, BusLanes against, BusLanes *best) {
    double best_score = 0;
    FOR_EACH_LANE(cs, lanes_for(search, LCD1621_CS)) {
        FOR_EACH_LANE(wr, clocks_for(search, cs)) {
            FOR_EACH_LANE(data, lanes_for(search, LCD1621_DATA) & ~lane_bit(cs) & ~lane_bit(wr)) {
                BusLanes lanes = {cs, wr, data};
                double transfers = whole_transfers(search->traffic, lanes);
                if (transfers <= 0 || (filter && !filter(search, against, lanes)))
                    continue;
                double score = transfers * quality(search->traffic, lanes);
                if (score > best_score) {
                    best_score = score;
                    *best = lanes;
                }
            }
        }
    }
    return best_score > 0;
}

/* The one line left that moves, or else the first that does not. */
static bool guess_data(const Search *search, BusLanes *lanes) {
    size_t moving = 0, found = 0;
    FOR_EACH_LANE(lane,
                  lanes_for(search, LCD1621_DATA) & ~lane_bit(lanes->cs) & ~lane_bit(lanes->wr)) {
        /* A line that moved once or twice is a reset or an LED, if another moves with the clock. */
        bool moves = search->traffic->edges[lane] > 2;
        if (!found++ ||
            (!moving && search->traffic->edges[lane] > search->traffic->edges[lanes->data]))
            lanes->data = lane;
        moving += moves;
    }
    return found && moving <= 1;
}

/* With no sound transfer, /WR is a clock whose edges come in bursts while another line is low.
 * That line may never have been high, but one that moves is preferred. */
static bool guess_from_shape(const Search *search, BusLanes *best) {
    const Traffic *traffic = search->traffic;
    double best_score = 0;
    FOR_EACH_LANE(cs, lanes_for(search, LCD1621_CS)) {
        FOR_EACH_LANE(wr, clocks_for(search, cs)) {
            BusLanes lanes = {cs, wr, 0};
            uint64_t inside = traffic->inside[cs][wr];
            if (inside < FEWEST_CLOCKS || inside < 3 * traffic->clocked[cs][wr] ||
                2 * inside < traffic->rises[wr] || !guess_data(search, &lanes))
                continue;
            double score = (double)inside * (traffic->edges[cs] ? 1.02 : 1);
            if (score > best_score) {
                best_score = score;
                *best = lanes;
            }
        }
    }
    return best_score > 0;
}

BusFinding bus_challenge(const Traffic *traffic, const Suspects *suspects, BusFinding finding) {
    Search search = search_of(traffic, suspects);
    BusLanes other = {0}, third = {0};
    if (!find_best(&search, is_other_device, finding.lanes, &other))
        return finding;
    if (bus_soundness(traffic, finding.lanes) >= FOREIGN ||
        bus_soundness(traffic, other) < CONVINCING ||
        whole_transfers(traffic, other) < CONVINCING_TRANSFERS)
        return (BusFinding){BUS_AMBIGUOUS, finding.lanes, other};
    bool has_third = find_best(&search, is_other_device, other, &third);
    return (BusFinding){has_third ? BUS_AMBIGUOUS : BUS_FOUND, other, third};
}

BusFinding bus_find(const Traffic *traffic, const Suspects *suspects) {
    Search search = search_of(traffic, suspects);
    BusFinding finding = {BUS_NOT_FOUND, {0}, {0}};
    bool has_transfers = find_best(&search, NULL, finding.lanes, &finding.lanes);
    /* Busy registers beat in step with each other, and so give many transfers by chance. */
    if (has_transfers && (gated_share(traffic, finding.lanes) < CONVINCING ||
                          steady_share(traffic, finding.lanes) < BUS_SOUND))
        find_best(&search, has_own_clock, finding.lanes, &finding.lanes);
    if (has_transfers && bus_soundness(traffic, finding.lanes) >= BUS_CREDIBLE) {
        bool has_rival = find_best(&search, is_rival, finding.lanes, &finding.rival);
        finding.fit = has_rival ? BUS_AMBIGUOUS : BUS_FOUND;
    } else if (guess_from_shape(&search, &finding.lanes) || has_transfers) {
        finding.fit = BUS_GUESSED;
    }
    if (!has_transfers || bus_soundness(traffic, finding.lanes) >= FOREIGN)
        return finding;
    return bus_challenge(traffic, suspects, finding);
}
