/* The channels that may be pins, the likeliest first, for a file with more of them than lanes. */
#ifndef CAPTURE_CANDIDATES_H
#define CAPTURE_CANDIDATES_H

#include "source/capture/pins.h"

typedef struct {
    size_t *channels; /* to be freed */
    size_t count;
} Candidates;

/* `edges` is by channel, or null if they have not been counted. Null channels if memory runs out.
 */
Candidates candidates_rank(const Channels *channels, const uint64_t *edges, bool takes_traces);

/* The pins, and then as many of the candidates from `first` on as fit. Returns the next. */
size_t candidates_scan(const Candidates *candidates, size_t first, const Channels *channels,
                       const PinChoice *pins, Scan *scan);

/* Adds to the failure's text what there is to choose from, or says that the bus is idle. */
bool refuse_with_choices(Capture *capture, Failure *failure);

#endif
