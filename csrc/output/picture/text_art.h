/* The display drawn in characters. `lit` is laid out like the RAM, so a RAM image will do.
 * Each function returns how many lines it wrote, which does not depend on `lit`. */
#ifndef PICTURE_TEXT_ART_H
#define PICTURE_TEXT_ART_H

#include "glass/glass.h"
#include "lcd1621/part.h"

/* Commons by SEG pins: '#' is lit and '.' is not. A pin that the part lacks is left out. So is one
 * that it probably lacks, but for a '?' where the host has set a dot. */
unsigned draw_dot_grid(FILE *out, const lcd1621_part *part, const uint8_t lit[LCD1621_SEGS]);

/* The grid under a heading that counts its dots. The lines are not counted. */
void draw_counted_dots(FILE *out, const lcd1621_part *part, const uint8_t lit[LCD1621_SEGS]);

/* The digits, three lines high, with the icons that are lit between them. */
unsigned draw_glass(FILE *out, const Glass *glass, const uint8_t lit[LCD1621_SEGS]);

#endif
