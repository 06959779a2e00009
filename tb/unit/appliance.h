/* Seeded appliances for the learner: a glass, firmware with habits, and the pictures that it
 * writes. */
#ifndef TB_UNIT_APPLIANCE_H
#define TB_UNIT_APPLIANCE_H

#include "glass/learn/learn.h"

enum { APPLIANCE_READINGS = 2000, APPLIANCE_ROWS = 3 };

typedef enum { MOVES_BY_WANDERING, MOVES_BY_COUNTING, MOVES_BY_SETTLING, MOVES_AT_RANDOM } Moves;

typedef struct {
    Glass glass;
    bool is_scattered;
    Moves moves;
    uint64_t random;
    size_t reading_count;
    TimedPicture readings[APPLIANCE_READINGS]; /* the whole pictures that show numbers */
    size_t picture_count;
    TimedPicture pictures[48 * APPLIANCE_READINGS];
    lcd1621_time end;
} Appliance;

/* 3 to 10 digits in one or two rows, or else the catalogue's `glass`. It runs until each digit has
 * shown all the numerals that it can. The caller frees it. */
Appliance *appliance_make(unsigned seed, const char *glass);

/* The numbers on `glass`, as a user would type them. */
const char *appliance_numbers(const Glass *glass, const uint8_t *lit, char text[LEARN_TEXT_SIZE]);

typedef struct {
    bool has_digits;  /* every digit was found, with each segment right */
    bool reads_right; /* every number, with sign and point; without hints, in any order of rows */
    bool proved_wrongly; /* something that is marked proved is not so */
    unsigned digits, proved;
    double cpu_seconds;
} Marks;

/* Learns it with a hint at each of these times; for null, at readings taken at random. */
Marks appliance_learn(const Appliance *appliance, size_t hint_count, const lcd1621_time *times,
                      Learned *learned);

#endif
