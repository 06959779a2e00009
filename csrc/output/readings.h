/* A run's readings: the pictures of its timeline that stood long enough. */
#ifndef OUTPUT_READINGS_H
#define OUTPUT_READINGS_H

#include "glass/settler.h"
#include "output/timeline.h"

typedef struct {
    const Timeline *timeline; /* of the whole run, which has finished */
    const Bench *bench;
    const Glass *glass; /* or null */
    lcd1621_time settle;
    lcd1621_time from, to; /* of those that are wanted */
    lcd1621_time
        recorded_until; /* a capture may go on long after the run, which ends with its edges */
} Readings;

typedef struct {
    Readings readings;
    SpoolReader entries;
    Settler settler;
} ReadingsReader;

void readings_start(ReadingsReader *reader, const Readings *readings);

/* False past the last. */
bool readings_next(ReadingsReader *reader, TimedPicture *reading);

typedef struct {
    uint64_t rows;
    bool lacks_last; /* the run ended before its last picture had stood long enough */
} CsvTally;

/* The columns are time_s, text, and one for each field. Without a glass, the text is hex digits. */
CsvTally readings_write_csv(const Readings *readings, FILE *out);

#endif
