/* A glass drawn in SVG: its own artwork, or else its digits, icons and bars in rows. Each shape
 * that a dot lights has data-dot="SEG.COM". */
#ifndef PICTURE_GLASS_SVG_H
#define PICTURE_GLASS_SVG_H

#include "glass/glass.h"

typedef struct {
    int width, height;
} PanelSize;

/* With its padding. */
PanelSize glass_svg_size(const Glass *glass);

/* Within another picture, centred on `middle`. */
void glass_svg_draw(FILE *out, int middle, int top, const Glass *glass,
                    const uint8_t lit[LCD1621_SEGS]);

/* A whole picture of the glass alone. */
void glass_svg_write(FILE *out, const Glass *glass, const uint8_t lit[LCD1621_SEGS],
                     const char *title);

/* The class of a shape. */
static inline const char *svg_ink(bool is_lit) {
    return is_lit ? "lit" : "unlit";
}

#endif
