/* How much each way of taking channels for /CS, /WR and DATA looks like 1621 traffic. */
#ifndef CAPTURE_TRAFFIC_H
#define CAPTURE_TRAFFIC_H

#include "source/capture/capture.h"

enum { WHOLE_TRANSFER_POINTS = 10, FEWEST_CLOCKS = 9 };

/* Every index is a lane, in the order /CS, /WR, DATA. */
typedef struct {
    uint64_t rises[MAX_LANES], edges[MAX_LANES];
    uint64_t fingerprint[MAX_LANES]; /* equal for lanes that always have the same level */
    uint64_t starts_low;
    uint64_t unlike[MAX_LANES]
                   [MAX_LANES];  /* lanes that differed from the second as the first rose */
    uint64_t windows[MAX_LANES]; /* times that it fell */
    uint64_t inside[MAX_LANES][MAX_LANES]; /* rises of the second while the first is low */
    uint32_t points[MAX_LANES][MAX_LANES][MAX_LANES];

    size_t lanes;
    bool has_begun, has_enough;
    uint64_t low, open; /* `open`: low, and seen to fall */
    uint64_t rises_at_fall[MAX_LANES][MAX_LANES];
    uint64_t mode_bits[MAX_LANES][MAX_LANES][3]; /* the lanes that were high at the first clocks */
} Traffic;

/* Reads until the evidence is ample. `traffic` must be all zero. */
bool traffic_measure(Traffic *traffic, Capture *capture, Scan scan, Failure *failure);

/* From 0 for a transfer of an unknown mode, to WHOLE_TRANSFER_POINTS if no bit is left over. */
unsigned transfer_points(unsigned mode, uint64_t clocks);

#endif
