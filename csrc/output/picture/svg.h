/* What the pictures share. Each is a card with its own background, so that it reads on light and
 * dark pages, and has whole coordinates only, so that no locale can spoil a number. */
#ifndef PICTURE_SVG_H
#define PICTURE_SVG_H

#include "engine/board.h"

#include <stdio.h>

enum { SVG_MARGIN = 20, SVG_COLUMN = 7 /* the room for one character of ordinary text */ };

void svg_begin(FILE *out, int width, int height, const char *title);
void svg_end(FILE *out);

/* `text` may be any bytes. `style` names classes: left, right, heading, faint and others. */
void svg_text(FILE *out, int x, int y, const char *style, const char *text);
void svg_textf(FILE *out, int x, int y, const char *style, const char *format, ...) PRINTF_LIKE(5);

void svg_line(FILE *out, int x1, int y1, int x2, int y2, const char *style);
void svg_box(FILE *out, int x, int y, int width, int height, int radius, const char *style);

/* A card that only says why there is nothing to draw. */
void svg_notice(FILE *out, const char *text);

typedef struct {
    char text[96];
} Caption;

Caption volts_caption(double volts); /* "2.89 V" */

/* Such as "cms1621, simulated RTL". */
Caption source_caption(const Board *board);

/* Such as "1/3 bias, 4 commons, VLCD 5 V". */
Caption drive_caption(const Board *board, const lcd1621_settings *settings);

#endif
