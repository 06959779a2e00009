#include "source/capture/traffic.h"

#include "bench/events.h"

#include <string.h>

enum { AMPLE_POINTS = 2000 * WHOLE_TRANSFER_POINTS };

unsigned transfer_points(unsigned mode, uint64_t clocks) {
    if (clocks < FEWEST_CLOCKS || mode < MODE_COMMAND || mode > MODE_READ)
        return 0;
    bool is_whole = mode == MODE_COMMAND ? clocks % 9 == 3 || clocks % 9 == 2
                    : mode == MODE_WRITE ? clocks % 4 == 1
                                         : clocks == 9;
    bool is_padded = clocks % 8 == 0;
    return is_whole || is_padded ? WHOLE_TRANSFER_POINTS : WHOLE_TRANSFER_POINTS / 2;
}

static void close_window(Traffic *traffic, uint64_t cs) {
    bool is_open = traffic->open >> cs & 1;
    for (size_t wr = 0; wr < traffic->lanes; wr++) {
        uint64_t clocks = traffic->rises[wr] - traffic->rises_at_fall[cs][wr];
        traffic->inside[cs][wr] += clocks;
        if (clocks < FEWEST_CLOCKS || !is_open)
            continue;
        const uint64_t *bits = traffic->mode_bits[cs][wr];
        FOR_EACH_LANE(data, bits[0] & ~(bits[1] & bits[2])) {
            unsigned mode = (unsigned)(4 | (bits[1] >> data & 1) << 1 | (bits[2] >> data & 1));
            traffic->points[cs][wr][data] += transfer_points(mode, clocks);
            traffic->has_enough |= traffic->points[cs][wr][data] >= AMPLE_POINTS &&
                                   traffic->points[cs][wr][data] > 9 * traffic->windows[cs];
        }
    }
    traffic->open &= ~(UINT64_C(1) << cs);
}

static bool take_sample(void *self, const Sample *sample) {
    Traffic *traffic = self;
    uint64_t low = sample->levels.low;
    if (!traffic->has_begun)
        traffic->starts_low = traffic->low = low;
    traffic->has_begun = true;
    uint64_t fell = low & ~traffic->low, rose = traffic->low & ~low;
    traffic->low = low;

    FOR_EACH_LANE(lane, fell | rose) {
        traffic->edges[lane]++;
        traffic->fingerprint[lane] = traffic->fingerprint[lane] * 1000003 + (uint64_t)sample->time;
    }
    FOR_EACH_LANE(cs, fell) {
        memcpy(traffic->rises_at_fall[cs], traffic->rises, traffic->lanes * sizeof(uint64_t));
        traffic->windows[cs]++;
    }
    traffic->open |= fell;
    FOR_EACH_LANE(wr, rose) {
        FOR_EACH_LANE(cs, traffic->open) {
            uint64_t bit = traffic->rises[wr] - traffic->rises_at_fall[cs][wr];
            if (bit < 3)
                traffic->mode_bits[cs][wr][bit] = ~low;
        }
        traffic->rises[wr]++;
        /* A first rise may only be the line going idle. */
        for (size_t data = 0; data < traffic->lanes && traffic->rises[wr] > 1; data++)
            traffic->unlike[wr][data] |= low >> data & 1 ? ~low : low;
    }
    FOR_EACH_LANE(cs, rose) {
        close_window(traffic, cs);
    }
    return !traffic->has_enough;
}

bool traffic_measure(Traffic *traffic, Capture *capture, Scan scan, Failure *failure) {
    traffic->lanes = scan.lanes;
    scan.bus_lanes = scan.spare_lanes = UINT64_MAX;
    scan.sink = take_sample;
    scan.self = traffic;
    ScanFacts facts;
    if (!capture_scan(capture, &scan, &facts, failure))
        return false;
    FOR_EACH_LANE(cs, traffic->low) {
        close_window(traffic, cs);
    }
    FOR_EACH_LANE(lane, traffic->starts_low) {
        traffic->fingerprint[lane] = ~traffic->fingerprint[lane];
    }
    return true;
}
