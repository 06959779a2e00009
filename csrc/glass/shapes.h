/* The shapes that segments form, and the characters that they read as.
 *
 *      a  a2
 *     f h i j b
 *      g  g2
 *     e k l m c
 *      d  d2     point
 */
#ifndef GLASS_SHAPES_H
#define GLASS_SHAPES_H

#include <stdbool.h>
#include <stddef.h>

/* The places of a digit's dots. One of seven segments has a to g, then its point. */
enum {
    DIGIT_SEGMENTS = 7,
    DIGIT_POINT = 7,
    DIGIT_DOTS = 8,
    SEGMENT_G2 = 8,
    SEGMENT_H = 9, /* to m */
    SEGMENT_A2 = 15,
    SEGMENT_D2 = 16,
    CHARACTER_DOTS = 17,
};

/* A shape is a set of the 16 segments, whatever kind of digit shows it. */
typedef struct {
    unsigned segments;
    char text[5];
} Shape;

/* From the lit dots of a digit of `kind` segments, where one dot may be both halves of a bar. */
unsigned shape_of(unsigned lit_dots, unsigned kind);

/* Such as "cdefg" or "a1g2hm". A plain a, d or g is both halves. */
bool parse_shape(const char *text, unsigned *shape);

typedef struct {
    char text[24];
} ShapeLetters;

/* As parse_shape reads it. */
ShapeLetters shape_letters(unsigned shape);

/* The place of the dot that a glass file lists index-th for a digit of `kind` segments. */
unsigned segment_listed_at(unsigned index, unsigned kind);

/* " " for none and "?" for a shape that is no character. `own` shapes are tried first. */
const char *shape_text(unsigned shape, unsigned kind, const Shape *own, size_t own_count);

/* The usual shapes of such a digit, each character's commonest first. False past the last. */
bool usual_shape_at(unsigned kind, size_t index, Shape *shape);

#endif
