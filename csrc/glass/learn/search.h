/* The search for seven dots whose patterns are numerals, wherever they lie. */
#ifndef LEARN_SEARCH_H
#define LEARN_SEARCH_H

#include "glass/learn/sample.h"

typedef struct {
    unsigned least_numerals; /* different ones */
    unsigned most_odd;       /* pictures that show no numeral, blank or minus */
    const bool *is_taken;    /* by dot */
    long *effort;            /* counts down, and ends the search at 0 */

    /* Of dots that light alike, `dots` names only the first, and perhaps more than once. */
    void (*found)(void *self, const uint8_t dots[DIGIT_SEGMENTS]);
    void *self;
} Search;

void search_digits(const Search *search, const Sample *sample);

#endif
