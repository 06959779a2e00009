/* How much each way of taking lanes for /CS, /WR and DATA looks like 1621 traffic. */
#ifndef PINS_TRAFFIC_H
#define PINS_TRAFFIC_H

#include "source/pins/lanes.h"

enum { WHOLE_TRANSFER_POINTS = 10, FEWEST_CLOCKS = 9, TELLING_BITS = 11 };

/* Every index is a lane, in the order /CS, /WR, DATA. */
typedef struct {
    size_t lanes;
    unsigned inverted; /* a bit for each lcd1621_pin that is taken upside down */

    uint64_t rises[MAX_LANES], edges[MAX_LANES];
    uint64_t fingerprint[MAX_LANES]; /* equal for lanes that always have the same level */
    uint64_t unlike[MAX_LANES]
                   [MAX_LANES];  /* lanes that differed from the second as the first rose */
    uint64_t apart[MAX_LANES];   /* lanes that stood still at one of its edges, after the first */
    uint64_t windows[MAX_LANES]; /* times that it fell */
    uint64_t met[MAX_LANES][MAX_LANES];     /* falls of the first while the second is low */
    uint64_t inside[MAX_LANES][MAX_LANES];  /* rises of the second while the first is low */
    uint64_t clocked[MAX_LANES][MAX_LANES]; /* windows of the first with such a rise */
    uint64_t races[MAX_LANES][MAX_LANES];   /* rises of the first at which the second changed */
    uint32_t points[MAX_LANES][MAX_LANES][MAX_LANES];

    uint64_t samples;
    bool has_enough;
    uint64_t low, open; /* `open`: low, and seen to fall */
    uint64_t rises_at_fall[MAX_LANES][MAX_LANES];
    uint64_t first_bits[MAX_LANES][MAX_LANES][TELLING_BITS]; /* the lanes that were high */
} Traffic;

/* Null if memory runs out. Free it with free(). */
Traffic *traffic_new(size_t lanes, unsigned inverted);

/* Takes the lanes that are low at first, and then at each change. False once the evidence is ample.
 */
bool traffic_take(Traffic *traffic, uint64_t low);
void traffic_end(Traffic *traffic);

/* Whether the first is only the second divided, as the bits of a counter are. They pass for a bus
 * with whole bytes in every transfer. */
bool traffic_divides(const Traffic *traffic, size_t cs, size_t wr);

/* From 0 for a transfer of an unknown mode, to WHOLE_TRANSFER_POINTS if no bit is left over and
 * its first command is known. `bits` has the first TELLING_BITS bits, the first of them highest. */
unsigned transfer_points(unsigned bits, uint64_t clocks);

static inline unsigned mode_of_bits(unsigned bits) {
    return bits >> (TELLING_BITS - 3);
}

#endif
