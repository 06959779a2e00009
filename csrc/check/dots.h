/* A picture, laid out like the RAM: bit k of an address is its dot on COMk. */
#ifndef CHECK_DOTS_H
#define CHECK_DOTS_H

#include "lcd1621/types.h"

static inline unsigned dots_count(const uint8_t dots[LCD1621_SEGS]) {
    unsigned count = 0;
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        count += (unsigned)__builtin_popcount(dots[address]);
    return count;
}

static inline bool dots_are_any(const uint8_t dots[LCD1621_SEGS]) {
    return dots_count(dots) > 0;
}

#endif
