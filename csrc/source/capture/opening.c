#include "source/capture/opening.h"

enum { CS = 1 << LCD1621_CS, WR = 1 << LCD1621_WR };

/* How much later than the others its first clock may come; with no others, than its own pulses. */
enum { LATER_THAN_OTHERS = 2, LATER_THAN_PULSES = 10 };

static void take_wr_edge(Opening *opening, lcd1621_time time) {
    lcd1621_time wait = time - opening->last_edge;
    if (opening->is_open && opening->awaits_wr) {
        opening->lead = wait;
    } else if (opening->is_open && wait > opening->longest_pulse) {
        opening->longest_pulse = wait;
    } else if (opening->awaits_wr) {
        if (wait > opening->longest_lead)
            opening->longest_lead = wait;
        if (!opening->shortest_lead || wait < opening->shortest_lead)
            opening->shortest_lead = wait;
    }
    opening->awaits_wr = false;
    opening->last_edge = time;
}

void opening_take(Opening *opening, lcd1621_time time, uint64_t low, uint64_t changed) {
    if (!opening->first.has_begun) {
        opening->first.bus = (BusLanes){LCD1621_CS, LCD1621_WR, LCD1621_DATA};
        follower_take(&opening->first, low & ~(uint64_t)CS);
        opening->is_open = opening->awaits_wr = low & CS;
        opening->began_with_wr_low = low & WR;
        opening->last_edge = time;
    }
    if (changed & low & CS) {
        opening->some_began_with[(low & WR) != 0] = true;
        opening->awaits_wr = true;
        opening->last_edge = time;
    }
    if (changed & WR)
        take_wr_edge(opening, time);
    opening->awaits_wr &= (low & CS) != 0;
    if (!opening->is_open)
        return;
    follower_take(&opening->first, low);
    opening->is_open = low & CS;
}

/* The end of a transfer may by chance look like one with no data, or like padded bytes. */
static bool is_whole(const Opening *opening, const Follower *rest) {
    const Follower *first = &opening->first;
    if (first->clocks == FEWEST_CLOCKS && !first->read_falls[LCD1621_RD])
        return false;
    return first->whole_transfers && (!first->padded || rest->padded || !rest->whole_transfers);
}

bool opening_was_triggered(const Opening *opening, const Follower *rest,
                           lcd1621_time sample_period) {
    const bool *others = opening->some_began_with;
    if (!is_whole(opening, rest))
        return false;
    if (!others[0] && !others[1])
        return opening->lead / LATER_THAN_PULSES <= opening->longest_pulse;
    /* Where /WR idles low, only the short wait for its rise tells a start within a pulse. */
    if (opening->began_with_wr_low &&
        opening->lead + sample_period < opening->shortest_lead / 3 * 2)
        return false;
    /* A host may leave /WR wherever its last bit put it, and so begin its first transfer apart. */
    return (others[opening->began_with_wr_low] || !opening->began_with_wr_low) &&
           (opening->lead - sample_period) / LATER_THAN_OTHERS <= opening->longest_lead;
}
