/* Turns what was measured into comparisons with the datasheet. */
#ifndef MEASURE_JUDGING_H
#define MEASURE_JUDGING_H

#include "base/units.h"
#include "source/measure/measurement.h"

void judge_read_delay(Measurement *measurement);
void judge_clocks(Measurement *measurement);
void judge_drive(Measurement *measurement);

/* ---- For those three ---- */

Comparison *add_comparison(Measurement *measurement, const char *id, Outcome outcome,
                           const char *format, ...) PRINTF_LIKE(4);

void set_figure(Measurement *measurement, FigureId id, Figure figure);

/* Outside only if its whole error bar is. */
Outcome outcome_within(Figure figure, double least, double most);

UnitText seconds_text(double seconds);

#endif
