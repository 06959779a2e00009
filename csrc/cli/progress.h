/* Keeps a long run alive to the user: a progress bar on a terminal, and a clean stop on Ctrl-C. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "bench/bench.h"

typedef struct {
    Bench *bench;
    bool draws;
    bool is_drawn;
    lcd1621_time end; /* 0 if unknown */
    double next_draw; /* seconds of real time */
} Progress;

/* The bar goes to standard error, if that is a terminal, after half a second. */
bool progress_attach(Progress *progress, Bench *bench, lcd1621_time end);

/* Wipes the bar, and stops watching. */
void progress_detach(Progress *progress);

#endif
