#include "source/pins/traffic.h"

#include "bench/events.h"
#include "parts/commands.h"

#include <stdlib.h>
#include <string.h>

enum { AMPLE_POINTS = 2000 * WHOLE_TRANSFER_POINTS };

unsigned transfer_points(unsigned bits, uint64_t clocks) {
    unsigned mode = mode_of_bits(bits);
    if (clocks < FEWEST_CLOCKS || mode < MODE_COMMAND || mode > MODE_READ)
        return 0;
    bool is_whole = mode == MODE_COMMAND ? clocks % 9 == 3 || clocks % 9 == 2
                    : mode == MODE_WRITE ? clocks % 4 == 1
                                         : clocks == 9;
    bool is_padded = clocks % 8 == 0;
    if ((!is_whole && !is_padded) || (mode == MODE_COMMAND && !command_of_byte((uint8_t)bits)))
        return WHOLE_TRANSFER_POINTS / 2;
    return WHOLE_TRANSFER_POINTS;
}

Traffic *traffic_new(size_t lanes, unsigned inverted) {
    Traffic *traffic = calloc(1, sizeof *traffic);
    if (traffic) {
        traffic->lanes = lanes;
        traffic->inverted = inverted;
    }
    return traffic;
}

/* The lanes that are low, if they are taken for this pin. */
static uint64_t low_as(const Traffic *traffic, lcd1621_pin pin, uint64_t low) {
    return traffic->inverted >> pin & 1 ? ~low & first_lanes(traffic->lanes) : low;
}

bool traffic_divides(const Traffic *traffic, size_t cs, size_t wr) {
    return traffic->edges[cs] > 2 && !(traffic->apart[cs] >> wr & 1) &&
           2 * traffic->rises[wr] > 3 * traffic->inside[cs][wr];
}

static void close_window(Traffic *traffic, size_t cs) {
    bool is_open = traffic->open >> cs & 1;
    for (size_t wr = 0; wr < traffic->lanes; wr++) {
        uint64_t clocks = traffic->rises[wr] - traffic->rises_at_fall[cs][wr];
        traffic->inside[cs][wr] += clocks;
        traffic->clocked[cs][wr] += is_open && clocks;
        if (clocks < FEWEST_CLOCKS || !is_open)
            continue;
        const uint64_t *high = traffic->first_bits[cs][wr];
        FOR_EACH_LANE(data, high[0] & ~(high[1] & high[2])) {
            unsigned bits = 0;
            for (size_t i = 0; i < TELLING_BITS; i++)
                bits = bits << 1 | (i < clocks && high[i] >> data & 1);
            uint32_t points = traffic->points[cs][wr][data] += transfer_points(bits, clocks);
            /* Whole bytes may be another device's, with the display's still to come. */
            traffic->has_enough |= points >= AMPLE_POINTS && points > 9 * traffic->windows[cs] &&
                                   clocks % 8 && !traffic_divides(traffic, cs, wr);
        }
    }
    traffic->open &= ~lane_bit(cs);
}

static void open_window(Traffic *traffic, size_t cs, uint64_t selected) {
    memcpy(traffic->rises_at_fall[cs], traffic->rises, traffic->lanes * sizeof(uint64_t));
    traffic->windows[cs]++;
    traffic->open |= lane_bit(cs);
    FOR_EACH_LANE(other, selected) {
        traffic->met[cs][other]++;
    }
}

static void take_clock(Traffic *traffic, size_t wr, uint64_t low) {
    FOR_EACH_LANE(cs, traffic->open) {
        uint64_t bit = traffic->rises[wr] - traffic->rises_at_fall[cs][wr];
        if (bit < TELLING_BITS)
            traffic->first_bits[cs][wr][bit] = ~low & first_lanes(traffic->lanes);
    }
    traffic->rises[wr]++;
    /* A first rise may only be the line going idle. */
    for (size_t data = 0; data < traffic->lanes && traffic->rises[wr] > 1; data++)
        traffic->unlike[wr][data] |= low >> data & 1 ? ~low : low;
}

bool traffic_take(Traffic *traffic, uint64_t low) {
    uint64_t changed = traffic->samples++ ? low ^ traffic->low : 0;
    uint64_t selected = low_as(traffic, LCD1621_CS, low);
    traffic->low = low;
    FOR_EACH_LANE(lane, changed) {
        traffic->apart[lane] |= traffic->edges[lane]++ ? ~changed : 0;
        traffic->fingerprint[lane] = traffic->fingerprint[lane] * 1000003 + traffic->samples;
    }
    FOR_EACH_LANE(cs, changed & selected) {
        open_window(traffic, cs, selected);
    }
    FOR_EACH_LANE(wr, changed & ~low_as(traffic, LCD1621_WR, low)) {
        take_clock(traffic, wr, low_as(traffic, LCD1621_DATA, low));
        FOR_EACH_LANE(data, changed) {
            traffic->races[wr][data]++;
        }
    }
    FOR_EACH_LANE(cs, changed & ~selected) {
        close_window(traffic, cs);
    }
    return !traffic->has_enough;
}

void traffic_end(Traffic *traffic) {
    FOR_EACH_LANE(cs, low_as(traffic, LCD1621_CS, traffic->low)) {
        close_window(traffic, cs);
    }
    FOR_EACH_LANE(lane, traffic->low) {
        traffic->fingerprint[lane] = ~traffic->fingerprint[lane];
    }
}
