/* GTKWave's save files, which say what it shows of a waveform. */
#ifndef WAVE_GTKW_H
#define WAVE_GTKW_H

#include "output/wave/trace.h"

#include <stdio.h>

/* The first line. GTKWave drops it when a user saves the view. */
#define GTKW_MARK "[*] Written by lcd1621, and replaced by its next run unless you save it anew.\n"

enum { GTKW_MARKERS = 26 };

/* Those of GTKWave's colours that read on both black and white. */
typedef enum { INK_PLAIN, INK_RED, INK_ORANGE, INK_VIOLET = 7 } Ink;

typedef struct {
    lcd1621_time start, end;
} Stretch;

typedef struct {
    Stretch shown, whole;
    lcd1621_time cursor; /* where values are read off; 0 for nowhere */
    size_t marker_count;
    struct {
        lcd1621_time time;
        const char *name;
        unsigned more; /* others that it stands for */
    } markers[GTKW_MARKERS];
} GtkwSight;

/* As the view opens. */
double gtkw_time_of_pixel(const GtkwSight *sight);

void gtkw_head(FILE *out, const char *wave_path, const GtkwSight *sight);

/* A null signal gives no row, and a null label leaves the signal's own name. */
void gtkw_row(FILE *out, const Signal *signal, const char *label, Ink ink);

/* Makes the row of volts before it that many rows taller. */
void gtkw_add_height(FILE *out, unsigned rows);

void gtkw_begin_group(FILE *out, const char *title, bool is_open);
void gtkw_end_group(FILE *out, const char *title, bool is_open);

#endif
