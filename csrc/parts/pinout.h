/* A package's pins, by number. */
#ifndef PARTS_PINOUT_H
#define PARTS_PINOUT_H

#include "lcd1621/part.h"

enum { MOST_PINS = 48 };

/* Names such as "/CS", "SEG7" or "NC"; just "SEG" where it is not known which. */
typedef struct {
    char names[MOST_PINS][8]; /* pin 1 first */
    unsigned count;           /* 0 if the pins are not known */
} Pinout;

/* From the part's row, where "SEG7-0" is a run of pins, and takes only the SEGs that the part has,
 * and "SEG*5" is five that are not known. */
Pinout pinout_of(const lcd1621_part *part);

/* From 1; 0 if the package has no such pin. */
unsigned pinout_number(const Pinout *pinout, const char *name);

typedef struct {
    unsigned bit;     /* LCD1621_HAS_* */
    const char *name; /* null ends the list */
} OptionalPin;

extern const OptionalPin OPTIONAL_PINS[];

#endif
