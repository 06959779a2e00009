/* A datasheet's dimension arrows for the plot of a transfer: one for each of the bus's times, at
 * the place where it was worst, in rows under the wire that it belongs to. */
#ifndef PICTURE_TRANSFER_DIMENSIONS_H
#define PICTURE_TRANSFER_DIMENSIONS_H

#include "output/picture/transfer_record.h"

#include <stdio.h>

enum { DIMENSION_PITCH = 18 };

extern const char DIMENSION_STYLE[];

/* Maps a time to the plot. */
typedef struct {
    const void *self;
    int (*x_of)(const void *self, lcd1621_time time);
    int left, right;
} Scale;

typedef struct {
    const TimedSpan *span;
    char text[240];
    int from, to, text_left; /* in x */
    int row;
} Dimension;

typedef struct {
    const TransferRecord *record;
    Scale scale;
    Dimension all[LIMIT_KINDS];
    size_t count;
    int rows[LCD1621_INPUTS]; /* under each wire */
} Dimensions;

void dimensions_lay_out(Dimensions *dimensions, const TransferRecord *record, const Scale *scale);

/* `tops` are those of the wires, which are `height` high. Every breach is shaded on its wire. */
void dimensions_draw(const Dimensions *dimensions, FILE *out, const int tops[LCD1621_INPUTS],
                     int height);

#endif
