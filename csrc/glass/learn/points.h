/* What the files that find points share. A place is the digit that a point follows. */
#ifndef LEARN_POINTS_H
#define LEARN_POINTS_H

#include "glass/learn/marks.h"

typedef struct {
    size_t numbers, lit;
    size_t support;   /* it is lit after a 0 that would else be blank, as in 0.5 */
    size_t conflicts; /* with such a 0, with a blank before it, or with another point */
    size_t idle;      /* it is lit while the field shows no number */
    double strays; /* it changes while the digits hardly do, less twice the times that they leap */
} Evidence;

LearnedMark *point_at(const FieldView *view, size_t place);

/* The place of a point that has been found and is lit; -1 for none. */
int lit_point(const FieldView *view, const Whole *whole);

bool is_near(double value, double other);
bool could_be_point(const FieldView *view, size_t place, unsigned dot, Evidence *evidence);

/* ---- range_points.c ---- */

bool changes_range(const FieldView *view, size_t place, unsigned dot, bool is_strict);
void guess_range_points(FieldView *view);

#endif
