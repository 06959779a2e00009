/* A dot: where one SEG pin crosses one common. */
#ifndef GLASS_DOT_H
#define GLASS_DOT_H

#include "base/failure.h"
#include "lcd1621/types.h"

enum { DOT_COUNT = LCD1621_COMS * LCD1621_SEGS };

typedef struct {
    bool wired; /* false for a segment that a digit lacks */
    uint8_t seg, com;
} Dot;

/* "10.3" (SEG, then common), or with names in either order: "seg10.com3", "COM3-SEG10". */
bool parse_dot(const char *text, Dot *dot, Failure *failure);

/* Laid out like the RAM: bit k of a SEG is its dot on COMk. */
typedef struct {
    uint8_t coms[LCD1621_SEGS];
} DotSet;

/* `lit` is laid out like the RAM. */
static inline bool dot_is_lit(Dot dot, const uint8_t lit[LCD1621_SEGS]) {
    return dot.wired && (lit[dot.seg] >> dot.com & 1);
}

static inline void dot_light(Dot dot, uint8_t lit[LCD1621_SEGS]) {
    if (dot.wired)
        lit[dot.seg] |= (uint8_t)(1U << dot.com);
}

/* Dots are numbered in the order in which a host sends them: 4 * SEG + COM. */
static inline Dot dot_numbered(unsigned number) {
    return (Dot){true, (uint8_t)(number / LCD1621_COMS), (uint8_t)(number % LCD1621_COMS)};
}

static inline unsigned dot_number(Dot dot) {
    return (unsigned)dot.seg * LCD1621_COMS + dot.com;
}

#endif
