/* What the heading of a column says, in the languages that instruments speak. */
#ifndef CAPTURE_CSV_HEADING_H
#define CAPTURE_CSV_HEADING_H

#include <stdbool.h>

typedef enum { UNIT_NOT_STATED, UNIT_KNOWN, UNIT_UNKNOWN } UnitKind;

typedef struct {
    bool is_time;        /* "Time [ms]", "t_us", "nanoseconds", "时间" */
    bool counts_samples; /* "Sample", "Sequence" */

    /* These hold for any heading, should its column turn out to hold times. */
    UnitKind unit_kind;
    int unit; /* as in TimeStyle */
} TimeHeading;

TimeHeading heading_of_time(const char *heading);

/* Volts for each 1 in a column headed "V", "(mV)" or "CH1 (V)"; 0 for any other. */
double heading_volts(const char *heading);

/* Cuts such a unit off, and leaves the channel's name. */
void heading_cut_volts(char *heading);

/* 2, 10 or 16 for "Data[Hex]" or "Radix - UNSIGNED"; 0 for any other. */
int heading_base(const char *heading);

/* Whether it is nothing but a unit, as in a row of units below the names. */
bool heading_is_unit(const char *heading);

#endif
