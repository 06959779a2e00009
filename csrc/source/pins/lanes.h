/* Up to 64 lines are watched at once, each as a bit of one word: its lane. */
#ifndef PINS_LANES_H
#define PINS_LANES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_LANES = 64 };

static inline uint64_t lane_bit(size_t lane) {
    return UINT64_C(1) << lane;
}

static inline uint64_t first_lanes(size_t count) {
    return count < MAX_LANES ? lane_bit(count) - 1 : UINT64_MAX;
}

static inline size_t lowest_lane(uint64_t lanes) {
    return (size_t)__builtin_ctzll(lanes);
}

#define FOR_EACH_LANE(lane, lanes)                                                                 \
    for (uint64_t left_##lane = (lanes); left_##lane; left_##lane = 0)                             \
        for (size_t lane; left_##lane && ((lane) = lowest_lane(left_##lane), true);                \
             left_##lane &= left_##lane - 1)

#endif
