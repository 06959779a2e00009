/* Real COM and SEG traces against the golden model's, for the RAM that the bus wrote. The model
 * keeps step with the real half slots, which fits its clock; each phase of the scan is tried. */
#ifndef MEASURE_LIKENESS_H
#define MEASURE_LIKENESS_H

#include "source/measure/drive.h"
#include "source/measure/host_log.h"

enum { NOT_COMPARED = 0xFF };

typedef struct {
    /* The model's level in sixths, in a row of traces for each half slot; null if none was made. */
    uint8_t *levels;
    unsigned phase;            /* the place in the frame of the first half slot */
    int numbers[MAX_LCD_PINS]; /* of the pin that each trace is, or fits; or NO_NUMBER */
    uint64_t frames, differing_frames;
    size_t first_difference; /* the half slot */
    size_t differing_trace;
    double worst_volts;
} Likeness;

/* Whether a level that is so far off is almost as near to the next. */
static inline bool likeness_differs(const DriveFacts *drive, double volts_off) {
    return volts_off > drive->vlcd.value / 7;
}

/* False if memory runs out. Call likeness_free in any case. */
bool likeness_compare(Likeness *likeness, const DriveFacts *drive, const OutputPins *pins,
                      const HostLog *log);
void likeness_free(Likeness *likeness);

#endif
