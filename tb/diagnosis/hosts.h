/* Seeded hosts of many habits, sound or with one mistake planted, as an analyser would record them.
 * They share no code with the diagnosis. */
#ifndef TB_DIAGNOSIS_HOSTS_H
#define TB_DIAGNOSIS_HOSTS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum {
    SOUND,
    SHIFT_RIGHT,
    SHIFT_LEFT,
    COMMANDS_LOW_FIRST,
    CS_NOT_RAISED,
    DATA_LATE,
    WRONG_EDGE,
    ADDRESS_OF_5,
    ADDRESS_OF_7,
    ADDRESS_OF_8,
    ADDRESS_DOUBLED,
    ADDRESS_REVERSED,
    PADDING_IN_FRONT,
    PADDING_TOO_LONG,
    NIBBLES_REVERSED,
    NIBBLES_SWAPPED,
    BYTES_REVERSED,
    LACKS_SYS_EN,
    LACKS_LCD_ON,
    LACKS_BIAS,
    PLANTS
} Plant;

typedef struct {
    char glass[512]; /* the text of its glass file */
    char meant[24];  /* what that glass is meant to read last */
} Appliance;

/* Writes the capture as CSV, within the bus limits of an HT1621. */
Appliance host_record(uint64_t seed, Plant plant, FILE *capture);

#endif
