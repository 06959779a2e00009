/* What COM and SEG traces show of the drive, with no help from the bus. */
#ifndef MEASURE_DRIVE_H
#define MEASURE_DRIVE_H

#include "lcd1621/part.h"
#include "source/measure/half_slots.h"
#include "source/measure/periods.h"

typedef struct {
    bool is_used; /* it is named as an LCD pin, or behaves like one */
    bool is_selected_com;
    LcdKind kind;
} TraceRole;

typedef struct {
    Traces traces;
    HalfSlots halves; /* of the trace that shows most; the rest is 0 unless it has some */
    size_t reference;
    TraceRole roles[MAX_LCD_PINS];

    Figure slot_hz;         /* 0 if the beat could be a slot or a half slot */
    unsigned commons, bias; /* 0 if the traces do not tell */
    Figure vlcd;
    bool is_vlcd_inferred; /* from the two middle levels alone */
    double bottom;
    Figure levels[4]; /* volts, from the lowest; `bias` + 1 of them, or only the two that occur */
    size_t level_count;

    Figure dc;    /* of the dot that has most */
    bool has_dot; /* otherwise `dc` is one pin's mean less half of VLCD */
    size_t dc_com, dc_seg;
} DriveFacts;

/* `facts` has its traces, and is zero otherwise. False if memory runs out. */
bool drive_measure(DriveFacts *facts, const OutputPins *pins, const lcd1621_part *part);
void drive_free(DriveFacts *facts);

#endif
