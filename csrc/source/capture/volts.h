/* The channels of a capture that are traces in volts: those whose Channel `is_analogue`. */
#ifndef CAPTURE_VOLTS_H
#define CAPTURE_VOLTS_H

#include "source/capture/capture.h"

/* `volts` has a value for each channel that was asked for. Returns whether to go on. */
typedef bool VoltsSink(void *self, lcd1621_time time, const double *volts);

/* Streams up to MAX_LANES analogue channels, on the same clock as capture_scan. It begins once each
 * has a value. One that a row lacks, or that is off the scope's screen, keeps its last. */
bool capture_scan_volts(Capture *capture, const size_t *channels, size_t count, VoltsSink *sink,
                        void *self, Failure *failure);

typedef struct {
    uint64_t samples;
    lcd1621_time period; /* between samples; 0 if they are not evenly spaced */
    double least, most;
    bool is_unscaled; /* it has no unit, and is too large for volts: the steps of an ADC, say */

    /* Without `swings` it is a supply, an idle pin or noise, and both levels are its median. */
    bool swings;
    double low, high;     /* the medians of the samples on either side */
    double settled_share; /* of the samples that are near one of the two: low for a COM */
    double threshold;     /* half-way, or the user's */
} TwoLevels;

/* Of an analogue channel. The first call reads the whole file. */
bool capture_levels(Capture *capture, size_t channel, TwoLevels *levels, Failure *failure);

#endif
