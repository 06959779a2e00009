/* The display drawn in characters. `lit` is laid out like the RAM, so a RAM image will do.
 * Each function returns how many lines it wrote, which does not depend on `lit`. */
#ifndef PICTURE_TEXT_ART_H
#define PICTURE_TEXT_ART_H

#include "glass/glass.h"
#include "lcd1621/part.h"

/* Commons by SEG pins: '#' is lit and '.' is not. A pin that the part lacks is blank. */
unsigned draw_dot_grid(FILE *out, const lcd1621_part *part, const uint8_t lit[LCD1621_SEGS]);

/* The digits, three lines high, with the icons that are lit between them. */
unsigned draw_glass(FILE *out, const Glass *glass, const uint8_t lit[LCD1621_SEGS]);

#endif
