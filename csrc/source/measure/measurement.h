/* A real chip, measured from a capture and held to its datasheet. */
#ifndef MEASURE_MEASUREMENT_H
#define MEASURE_MEASUREMENT_H

#include "engine/board.h"
#include "source/measure/likeness.h"
#include "source/measure/logic.h"

typedef enum {
    OUTCOME_OUTSIDE,
    OUTCOME_WITHIN,
    OUTCOME_TYPICAL, /* only a typical figure is stated, so there is just a deviation */
    OUTCOME_UNCLEAR, /* the error bar crosses the limit */
    OUTCOME_UNSHOWN, /* the capture cannot show it */
    OUTCOMES,
} Outcome;

typedef struct {
    const char *id;
    Outcome outcome;
    char stated[120], measured[400];
    bool has_deviation;
    double deviation; /* from the typical figure, as a fraction */
} Comparison;

typedef enum {
    FIGURE_TDD,
    FIGURE_TONE,
    FIGURE_IRQ,
    FIGURE_WDT,
    FIGURE_RC,
    FIGURE_FRAME,
    FIGURE_COMMONS,
    FIGURE_BIAS,
    FIGURE_VLCD,
    FIGURE_DC,
    FIGURES,
} FigureId;

typedef struct {
    Board board;
    Capture *capture;
    PinChoice bus; /* has no pins if the capture has no bus */
    OutputPins pins;
    HostLog log;
    LogicFacts logic;
    DriveFacts drive;
    Likeness likeness;

    Comparison comparisons[64];
    size_t comparison_count;
    Figure figures[FIGURES];
    bool has_figure[FIGURES];
} Measurement;

/* `pins` is the text of --pins, or null. Borrows `capture`. */
Measurement *measurement_make(Capture *capture, const Board *board, const char *pins,
                              Failure *failure);
void measurement_free(Measurement *measurement); /* takes null */

bool measurement_is_outside(const Measurement *measurement);

/* Such as "COM0", or "a SEG (CH2)". */
Failure measurement_trace_name(const Measurement *measurement, size_t trace);

#endif
